function lines = plot(points, varargin)
%TANNER.PLOT Draws the points of tanner.simulate or tanner.results.
%   tanner.plot(points) draws the BLER, and tanner.plot(points, 'ber') the BER. Points with no errors are left out.
%   For one size of code with BPSK or QPSK in Gaussian noise, it adds the bounds.
%   tanner.plot(points, 'codewords', '20:1023,22:6200') also adds the floor of light codewords, as inspect lists them.
kind = 'bler';
if mod(numel(varargin), 2) == 1
    kind = varargin{1};
    varargin(1) = [];
end
options = tanner.internal.named(varargin);
kind = validatestring(kind, {'bler', 'ber'});
labels = curve_labels(points);
names = unique(labels, 'stable');
in_decibels = isnan(points(1).p);
if any(isnan([points.p]) ~= in_decibels)
    error('tanner:badInput', 'The points must be all in Eb/N0 or all in p.');
end
axis_columns = {'p', 'ebn0_db'};
axis_names = {'p', 'Eb/N0 (dB)'};

styles = {'o-', 's--'};
series = cell(3, numel(names));
for i = 1:numel(names)
    own = points(strcmp(labels, names{i}));
    [x, order] = sort([own.(axis_columns{1 + in_decibels})]);
    rates = [own(order).(kind)];
    rates(rates == 0) = NaN;
    series(:, i) = {x; rates; styles{1 + strcmp(own(1).method, 'splitting')}};
end
drawn = semilogy(series{:});

names = [names, tanner.internal.guides(points, kind, options)];
grid on
xlabel(axis_names{1 + in_decibels});
ylabel(upper(kind));
set(legend(names, 'Location', 'southwest'), 'Interpreter', 'none');
if nargout > 0
    lines = drawn;
end
end

function labels = curve_labels(points)
% The decoder, and as few other settings as tell every curve from the others.
labels = strtrim(strcat({points.decoder}, regexprep({points.method}, {'plain', 'splitting'}, {'', ', estimated'})));
for name = {'code', 'k', 'n', 'iterations', 'channel', 'modulation', 'demapper', 'schedule', 'precision', ...
            'row_order', 'scale', 'offset', 'early_stop', 'harq', 'convention', 'osd', 'seed', 'code_id'}
    values = cellfun(@(value) num2str(value(:).'), {points.(name{1})}, 'UniformOutput', false);
    is_set = ~ismember(values, {'', 'NaN'});
    longer = labels;
    longer(is_set) = strcat(labels(is_set), {[', ' name{1} ' ']}, values(is_set));
    if numel(unique(longer)) > numel(unique(labels))
        labels = longer;
    end
end
end
