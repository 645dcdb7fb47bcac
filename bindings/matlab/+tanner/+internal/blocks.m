function [array, shape] = blocks(array, length, what)
%BLOCKS A block in each column, and the dimensions after the first. One block may also be a row.
if ~(isnumeric(array) || islogical(array)) || ~isreal(array)
    error('tanner:badInput', '%s must be real numbers.', what);
end
if isrow(array) && numel(array) == length
    array = array.';
end
shape = size(array);
if shape(1) ~= length
    hint = repmat(' Transpose them.', 1, double(shape(end) == length));
    error('tanner:badInput', '%s have the size %s, but must have %d rows.%s', what, mat2str(shape), length, hint);
end
shape = shape(2:end);
array = reshape(full(array), length, []);
end
