function llrs = demodulate(samples, modulation, variance, varargin)
%TANNER.DEMODULATE The LLRs of the bits of each column of complex samples y = gain * x + noise.
%   llrs = tanner.demodulate(samples, '16qam', variance)
%   The variance is the mean of |noise|^2 in a sample. Also 'gains', h and 'demapper', 'max-log'.
if nargin < 3 || ~isnumeric(variance) || ~isscalar(variance)
    error('tanner:badInput', 'Give the samples, the modulation and one noise variance.');
end
[gains, options] = tanner.internal.take(tanner.internal.named(varargin), 'gains', []);
options.modulation = modulation;
[modem, order, owner] = tanner.internal.modem(options); %#ok<ASGLU>
if isreal(samples) && any(samples(:))
    error('tanner:badInput', 'The samples must be complex. For real BPSK, the LLRs are simply 2*y/variance.');
end
if ~isempty(gains)
    gains = gains .* ones(size(samples));
    if numel(gains) ~= numel(samples)
        error('tanner:badInput', 'The gains must have the size of the samples.');
    end
end
if isrow(samples)
    samples = samples.';
end
shape = size(samples);
shape(1) = shape(1) * order;
llrs = tanner.internal.call('demodulate', modem, pairs(samples), pairs(gains), double(variance), prod(shape));
llrs = reshape(double(llrs), shape);
end

function parts = pairs(values)
parts = double([real(values(:)), imag(values(:))].');
end
