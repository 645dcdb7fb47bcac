function code = nr_code(graph, rows, columns_by_graph)
%NR_CODE The whole NR code whose blocks have so many rows. Each is kept, with its decoders.
persistent known
if isempty(known)
    known = containers.Map('KeyType', 'double', 'ValueType', 'any');
end
if ~isequal(graph, 1) && ~isequal(graph, 2)
    error('tanner:badInput', 'The base graph must be 1 or 2.');
end
z = rows / columns_by_graph(graph);
if z ~= round(z) || z == 0
    error('tanner:badInput', 'A block has %d rows, but base graph %d needs %d times the lifting size.', ...
        rows, graph, columns_by_graph(graph));
end

key = 2 * z + double(graph);
if ~isKey(known, key)
    message_columns = [22 10];
    sent_columns = [66 50];
    k = message_columns(graph) * z;
    known(key) = tanner.code('k', k, 'n', sent_columns(graph) * z, 'base_graph', graph, 'z', z);
end
code = known(key);
end
