function bits = bits(values)
%BITS Values as uint8. Each must be 0 or 1.
wrong = find(values ~= 0 & values ~= 1, 1);
if ~isempty(wrong)
    error('tanner:badInput', 'A bit is %g, but must be 0 or 1.', values(wrong));
end
bits = uint8(values);
end
