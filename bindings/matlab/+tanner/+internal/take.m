function [value, options] = take(options, name, usual)
%TAKE Removes an option that is for the front itself.
value = usual;
if isfield(options, name)
    value = options.(name);
    options = rmfield(options, name);
end
end
