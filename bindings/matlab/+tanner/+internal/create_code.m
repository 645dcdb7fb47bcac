function handle = create_code(options)
%CREATE_CODE The handle of the code that some options choose.
sources = intersect({'name', 'file', 'code', 'matrix'}, fieldnames(options));
if numel(sources) > 1
    error('tanner:badInput', 'Give only one of a name, a file and a matrix.');
end

% Several numbers are columns, counted from 1, and logicals a mask. One number is a count, as on the command line.
for name = {'puncture', 'shorten'}
    columns = tanner.internal.take(options, name{1}, []);
    is_list = numel(columns) > 1 && (isnumeric(columns) || islogical(columns));
    if islogical(columns)
        columns = find(columns);
    end
    if is_list
        options.(name{1}) = arrayfun(@(i) sprintf('%d-%d', i, i), columns, 'UniformOutput', false);
    end
end

if isfield(options, 'matrix')
    [H, options] = tanner.internal.take(options, 'matrix', []);
    if ~(isnumeric(H) || islogical(H)) || ~isreal(H) || ~ismatrix(H)
        error('tanner:badInput', 'The matrix must have rows and columns of real numbers.');
    end
    [rows, columns, values] = find(H);
    entries = [rows(:) - 1, columns(:) - 1, double(values(:))].';
    handle = tanner.internal.call('code_from_matrix', size(H, 1), size(H, 2), entries, tanner.internal.spell(options));
    return
end

if ~isempty(sources)
    [source, options] = tanner.internal.take(options, sources{1}, []);
    options.code = source;
end
handle = tanner.internal.call('code_create', tanner.internal.spell(options));
end
