function [handle, order, owner] = modem(options)
%MODEM A modem, and the bits in its symbols. It lasts as long as its owner.
[handle, order] = tanner.internal.call('modem_create', tanner.internal.spell(options));
owner = tanner.internal.own(handle);
order = double(order);
end
