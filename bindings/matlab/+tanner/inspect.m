function rows = inspect(varargin)
%TANNER.INSPECT The thresholds of a family of codes.
%   tanner.inspect('regular', [3 6])
rows = tanner.internal.job('inspect', [], tanner.internal.named(varargin));
end
