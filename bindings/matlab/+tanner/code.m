classdef code < handle
    %TANNER.CODE A code, chosen by the options of the command line. A block is a column.
    %   c = tanner.code('k', 520, 'n', 1040)     one 5G NR code block
    %   c = tanner.code('mcs', 10, 'prbs', 50)   an NR transport block, with its CRCs
    %   c = tanner.code('wifi-648-1_2')          a name from tanner.codes, or a file
    %   c = tanner.code(H)                       your own matrix; with 'z', a table of shifts
    %
    %   sent = c.encode(bits)                    k x blocks to n x blocks
    %   result = c.decode(llrs, 'decoder', 'sum-product', 'iterations', 10)
    %   c.inspect(), c.matrix()
    %
    %   An LLR is ln(P(0)/P(1)), which is 2*y/variance if 0 is sent as +1. An int8 array holds the LLRs times 4.
    %   The result has the fields bits, converged, iterations, llr_factor, used_osd and, with 'soft', true, llrs.
    %   Other options of decode: 'hard', true if the input is bits; 'whole_codeword', true; 'threads'; 'harq' with a
    %   tanner.harq; 'llr_scale', a factor or 'auto'. By default a block that fails is tried again at a found scale.
    %   'osd', 0 to 4, searches by ordered statistics if the decoder does not converge.
    %
    %   See also tanner.simulate, tanner.nrLDPCEncode, tanner.nrLDPCDecode.

    properties (SetAccess = private)
        k
        n
        rate
    end

    % A handle means nothing in another session, so a saved code is made again from its recipe.
    properties (Hidden, SetAccess = private)
        recipe
        codeword
    end

    properties (Transient, Access = private)
        number
        owner
        decoders = cell(0, 3)
    end

    methods
        function self = code(varargin)
            if mod(nargin, 2) == 1
                first = {'matrix', 'name'};
                varargin = [first(1 + (ischar(varargin{1}) || isstring(varargin{1}))), varargin];
            end
            self.recipe = tanner.internal.named(varargin);
            sizes = double(tanner.internal.call('code_sizes', self.id()));
            self.k = sizes(1);
            self.n = sizes(2);
            self.codeword = sizes(3);
            self.rate = self.k / self.n;
        end

        function sent = encode(self, bits)
            %ENCODE From k x blocks bits to the n x blocks that are sent, as doubles.
            [bits, shape] = tanner.internal.blocks(bits, self.k, 'The bits');
            sent = tanner.internal.call('encode', self.id(), tanner.internal.bits(bits), self.n);
            sent = reshape(double(sent), [self.n, shape]);
        end

        function result = decode(self, llrs, varargin)
            %DECODE Decodes n x blocks LLRs. See help tanner.code for the options.
            [buffer, options] = tanner.internal.take(tanner.internal.named(varargin), 'harq', struct('id', uint64(0)));
            decoder = self.decoder(tanner.internal.spell(options));
            is_set = @(name) double(tanner.internal.take(options, name, false));
            [llrs, shape] = tanner.internal.blocks(llrs, self.n, 'The LLRs');
            if (islogical(llrs) || strncmp(class(llrs), 'uint', 4)) && ~is_set('hard')
                remedy = 'For bits, give ''hard'', true.';
                error('tanner:badInput', 'The LLRs are %s, which has no sign. %s', class(llrs), remedy);
            elseif ~isa(llrs, 'int8')
                llrs = single(llrs);
            end
            length = self.k + is_set('whole_codeword') * (self.codeword - self.k);
            [bits, final, outcomes] = tanner.internal.call('decode', decoder, llrs, length, is_set('soft'), buffer.id);
            result.bits = reshape(double(bits), [length, shape]);
            result.converged = reshape(outcomes(1, :) ~= 0, [1, shape]);
            result.iterations = reshape(double(outcomes(2, :)), [1, shape]);
            result.llr_factor = reshape(double(typecast(outcomes(3, :), 'single')), [1, shape]);
            result.used_osd = reshape(outcomes(4, :) ~= 0, [1, shape]);
            if is_set('soft')
                result.llrs = reshape(double(final), [length, shape]);
            end
        end

        function row = inspect(self, varargin)
            %INSPECT Its sizes, degrees, rank, girth and thresholds; with 'distance', true, its lightest codewords.
            row = tanner.internal.job('inspect', self.id(), tanner.internal.named(varargin));
        end

        function H = matrix(self)
            %MATRIX H, sparse. Of an NR code, the rows and columns that its rate uses.
            [shape, places] = tanner.internal.call('code_matrix', self.id());
            places = double(places) + 1;
            H = sparse(places(1, :), places(2, :), 1, double(shape(1)), double(shape(2)));
        end

        function disp(self)
            fprintf('  tanner.code with k = %d, n = %d\n', self.k, self.n);
        end
    end

    methods (Hidden)
        function number = id(self)
            if isempty(self.number)
                self.number = tanner.internal.create_code(self.recipe);
                self.owner = tanner.internal.own(self.number);
            end
            number = self.number;
        end
    end

    methods (Access = private)
        function number = decoder(self, options)
            for i = 1:size(self.decoders, 1)
                if isequal(self.decoders{i, 1}, options)
                    number = self.decoders{i, 2};
                    return
                end
            end
            number = tanner.internal.call('decoder_create', self.id(), options);
            most = 16;
            kept = self.decoders(1:min(end, most - 1), :);
            self.decoders = [{options, number, tanner.internal.own(number)}; kept];
        end
    end
end
