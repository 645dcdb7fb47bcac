function out = nrLDPCEncode(in, bgn)
%TANNER.NRLDPCENCODE The LDPC encoding of TS 38.212 5.3.2, with the arguments of the 5G Toolbox's function.
%   OUT = tanner.nrLDPCEncode(IN, BGN) encodes each column of 22Z or 10Z bits, for base graph 1 or 2, into 66Z or 50Z.
%   Fillers are -1, in the output too.
%
%   See also tanner.nrLDPCDecode.
if isempty(in)
    out = zeros(0, size(in, 2), class(in));
    return
end
message_columns = [22 10];
code = tanner.internal.nr_code(bgn, size(in, 1), message_columns);
is_filler = in == -1;
in(is_filler) = 0;
out = code.encode(in);

% The first 2Z bits are never sent.
punctured = 2 * code.k / message_columns(bgn);
is_filler = [is_filler(punctured + 1:end, :); false(code.n - code.k + punctured, size(in, 2))];
out(is_filler) = -1;
out = cast(out, class(in));
end
