function points = simulate(varargin)
%TANNER.SIMULATE Measures error rates on all cores.
%   points = tanner.simulate(code, 'ebn0', 1:0.5:3, 'decoder', {'soft-min', 'gallager-e'}, 'out', 'r.csv')
%   The code may be a cell of several. The result is a struct array with the columns of a results file, so that
%   [points.bler] is the curve. With no points, the waterfall is found and followed.
%   Also 'errors', 'max_frames', 'max_time', 'target_bler', 'channel', 'seed', 'threads', and 'progress', false.
%   'method', 'splitting' estimates rates that are too low to count, and 'failures' names a file for their causes.
%   With 'out', the counts are saved as the run goes, also on Ctrl-C, and the same call carries on from them.
%
%   See also tanner.code, tanner.plot.
codes = {};
if mod(nargin, 2) == 1
    codes = varargin{1};
    varargin(1) = [];
    if ~iscell(codes)
        codes = {codes};
    end
end
handles = zeros(size(codes), 'uint64');
for i = 1:numel(codes)
    if ~isa(codes{i}, 'tanner.code')
        error('tanner:badInput', 'The code must come from tanner.code, and each option needs a name and a value.');
    end
    handles(i) = codes{i}.id();
end
points = tanner.internal.job('simulate', handles, tanner.internal.named(varargin));
end
