function owner = own(handle)
%OWN An object that frees a handle when it is dropped.
owner = onCleanup(@() tanner.internal.call('free', handle));
end
