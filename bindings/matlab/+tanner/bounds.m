function rows = bounds(varargin)
%TANNER.BOUNDS The Shannon limit and the bounds for a finite length, as Eb/N0 in dB.
%   tanner.bounds('k', 520, 'n', 1040, 'bler', [1e-2 1e-4], 'model', {'bpsk', 'hard'})
%   With 'ebn0' in place of 'bler', it gives the BLER there.
rows = tanner.internal.job('bounds', [], tanner.internal.named(varargin));
end
