function rows = codes(varargin)
%TANNER.CODES The built-in codes whose names hold some words.
%   tanner.codes('wifi', '1/2')
rows = tanner.internal.job('codes', [], struct(), varargin);
end
