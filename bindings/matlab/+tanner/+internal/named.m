function options = named(pairs)
%NAMED A struct from names and values. maxFrames, MaxFrames, 'max-frames' and max_frames are all one name.
if mod(numel(pairs), 2) ~= 0
    error('tanner:badInput', 'Options come in pairs of a name and a value, as in ''k'', 520, ''n'', 1040.');
end
options = struct();
for i = 1:2:numel(pairs)
    if ~ischar(pairs{i}) && ~isstring(pairs{i})
        error('tanner:badInput', 'An option''s name must be text, as in ''k'', 520, ''n'', 1040.');
    end
    name = regexprep(char(pairs{i}), {'^-+', '-', '([a-z])([A-Z][a-z])'}, {'', '_', '$1_$2'});
    name = lower(name);
    if isfield(options, name)
        error('tanner:badInput', '%s is given more than once.', name);
    end
    options.(name) = pairs{i + 1};
end
end
