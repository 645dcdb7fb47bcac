function [out, actNumIter, finalParityChecks] = nrLDPCDecode(in, bgn, maxNumIter, varargin)
%TANNER.NRLDPCDECODE Decodes 5G NR code blocks, with the arguments and defaults of the 5G Toolbox's function.
%   [OUT, ACTNUMITER, FINALPARITYCHECKS] = tanner.nrLDPCDecode(IN, BGN, MAXNUMITER) decodes each column of 66Z or
%   50Z LLRs. A filler's LLR is Inf, and that of a bit that was not sent is 0.
%
%   'Algorithm'       'Belief propagation' (default), 'Layered belief propagation', 'Normalized min-sum',
%                     'Offset min-sum', or 'soft-min', which is Tanner's own and by far the fastest
%   'ScalingFactor'   0.75 by default; 'Offset' is 0.5
%   'OutputFormat'    'info' (default) or 'whole'
%   'DecisionType'    'hard' (default), as int8, or 'soft'
%   'Termination'     'early' (default) or 'max'
%
%   See also tanner.nrLDPCEncode.
narginchk(3, Inf);
given = struct('Algorithm', 'Belief propagation', 'ScalingFactor', 0.75, 'Offset', 0.5, ...
    'OutputFormat', 'info', 'DecisionType', 'hard', 'Termination', 'early');
if mod(numel(varargin), 2) ~= 0
    error('tanner:badInput', 'Options come in pairs of a name and a value.');
end
for i = 1:2:numel(varargin)
    given.(validatestring(varargin{i}, fieldnames(given))) = varargin{i + 1};
end
is = @(name, choices) strcmp(validatestring(given.(name), choices), choices{2});
is_whole = is('OutputFormat', {'info', 'whole'});
is_soft = is('DecisionType', {'hard', 'soft'});
runs_all = is('Termination', {'early', 'max'});

if isempty(in)
    out = zeros(0, size(in, 2), 'int8');
    [actNumIter, finalParityChecks] = deal(zeros(1, size(in, 2)), zeros(0, size(in, 2)));
    return
end
if ~isfloat(in)
    error('tanner:badInput', 'The LLRs must be double or single.');
end
code = tanner.internal.nr_code(bgn, size(in, 1), [66 50]);
decoder = decoder_options(given);
result = code.decode(in, decoder{:}, 'iterations', maxNumIter, 'no_early_stop', runs_all, 'llr_scale', 1, ...
    'soft', is_soft, 'whole_codeword', is_whole || nargout > 2);

if is_soft
    out = cast(result.llrs, class(in));
else
    out = int8(result.bits);
end
if ~is_whole
    out = out(1:code.k, :);
end
actNumIter = result.iterations;
if nargout > 2
    finalParityChecks = mod(code.matrix() * result.bits, 2);
end
end

function options = decoder_options(given)
algorithms = {
    'Belief propagation', {'decoder', 'sum-product', 'schedule', 'flooding'}
    'Layered belief propagation', {'decoder', 'sum-product'}
    'Normalized min-sum', {'decoder', 'normalized-min-sum', 'precision', 'float', 'scale', given.ScalingFactor}
    'Offset min-sum', {'decoder', 'offset-min-sum', 'precision', 'float', 'offset', given.Offset}
    'soft-min', {}
};
options = algorithms{strcmp(validatestring(given.Algorithm, algorithms(:, 1)), algorithms(:, 1)), 2};
end
