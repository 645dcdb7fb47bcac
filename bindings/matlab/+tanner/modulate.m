function symbols = modulate(bits, modulation)
%TANNER.MODULATE Maps each column of bits to the symbols of TS 38.211, which have a mean energy of 1.
%   symbols = tanner.modulate(bits, '16qam')
%   The default is 'bpsk', which sends 0 as (1 + j)/sqrt(2).
if nargin < 2
    modulation = 'bpsk';
end
[modem, order, owner] = tanner.internal.modem(struct('modulation', modulation)); %#ok<ASGLU>
if isrow(bits)
    bits = bits.';
end
[bits, shape] = tanner.internal.blocks(bits, size(bits, 1), 'The bits');
length = size(bits, 1) / order;
if length ~= round(length)
    error('tanner:badInput', 'A block has %d bits, which is not a whole number of symbols.', size(bits, 1));
end
pairs = tanner.internal.call('modulate', modem, tanner.internal.bits(bits), numel(bits) / order);
symbols = reshape(complex(pairs(1, :), pairs(2, :)), [length, shape]);
end
