function names = guides(points, kind, options)
%GUIDES Adds the bounds to the current axes, if one set holds for all the points, and returns their names.
names = {};
k = points(1).k;
n = points(1).n;
is_plain = @(point) isequal({point.k, point.n, point.convention}, {k, n, 'standard'}) && isempty(point.harq) ...
    && strncmp(point.channel, 'awgn', 4) && any(strcmp(point.modulation, {'bpsk', 'qpsk'}));
have_bounds = k < n && all(arrayfun(is_plain, points));
unknown = setdiff(fieldnames(options), {'codewords'});
if ~isempty(unknown)
    error('tanner:badInput', '%s is not an option of plot.', unknown{1});
elseif isfield(options, 'codewords') && ~(have_bounds && strcmp(kind, 'bler'))
    error('tanner:badInput', ...
        'codewords go with the bounds on a BLER: one size of code, BPSK or QPSK, and Gaussian noise.');
elseif ~have_bounds
    return
end

shown = ylim();
blers = 0.9 * (shown(1) / 0.9) .^ (linspace(0, 1, 25) .^ 2);   % The top bends most.
extra = [fieldnames(options), struct2cell(options)];
limits = tanner.bounds('k', k, 'n', n, 'bler', blers, extra{:});
rows = {'Shannon limit, BPSK', [1 1] * limits(1).shannon_limit_db, shown, '-', 'k'};
if strcmp(kind, 'bler')
    grey = [0.6 0.6 0.6];
    if k >= 16
        rows(end + 1, :) = {'normal approximation', [limits.normal_approximation_db], blers, '--', 'k'};
    end
    if k >= 16 && n <= 512
        sharp = limits(blers <= 0.5);
        edges = [sharp.meta_converse_db, NaN, sharp.rcu_db];
        rows(end + 1, :) = {'meta-converse and RCU', edges, [sharp.bler, NaN, sharp.bler], '-', grey};
    end
    [x, y] = likelihood_bound(points);
    rows(end + 1, :) = {'lower bound on maximum likelihood', x, y, ':', 'k'};
    rows(end + 1, :) = {'floor of the light codewords', [limits.codeword_floor_db], blers, '-.', 'k'};
end

rows = rows(cellfun(@(x) any(isfinite(x)), rows(:, 2)), :);
for i = 1:size(rows, 1)
    line(rows{i, 2}, rows{i, 3}, 'LineStyle', rows{i, 4}, 'Color', rows{i, 5});
end
places = [points.ebn0_db, limits(1).shannon_limit_db];
xlim([min(places) - 0.25, max(places) + 0.25]);
ylim(shown);
names = rows(:, 1).';
end

function [x, y] = likelihood_bound(points)
% From the highest order of ordered statistics, if the curves are all of one code.
counted = points([points.ml_errors] > 0 & numel(unique({points.code_id})) == 1);
counted = counted([counted.osd] == max([counted.osd]));
[x, order] = sort([counted.ebn0_db]);
y = [counted(order).ml_errors] ./ [counted(order).frames];
end
