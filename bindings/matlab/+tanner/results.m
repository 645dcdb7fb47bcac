function points = results(files, varargin)
%TANNER.RESULTS Reads results files, and adds up their shards.
%   points = tanner.results('r.csv')
%   points = tanner.results({'a.csv', 'b.csv'}, 'out', 'all.csv')
points = tanner.internal.job('merge', [], tanner.internal.named(varargin), reshape(cellstr(files), 1, []));
end
