function rows = construct(varargin)
%TANNER.CONSTRUCT Designs a matrix, writes it, and describes it.
%   tanner.construct('n', 1008, 'regular', [3 6], 'out', 'h.alist')
rows = tanner.internal.job('construct', [], tanner.internal.named(varargin));
end
