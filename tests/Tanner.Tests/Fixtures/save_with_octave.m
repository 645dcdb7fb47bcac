% Saves a matrix and some LLRs in every way that Octave offers.
% Run in a folder that holds h.txt, llr.txt and Tanner's exports, which it checks.
plain = load('h.txt');
llr = load('llr.txt')';
exported = load('export.mat');
assert(issparse(exported.H) && isequal(full(exported.H), plain));
decoded = load('decoded.mat');
assert(isequal(decoded.bits, load('bits.txt')'));
symbols = load('symbols.mat');
assert(abs(symbols.samples), ones(size(symbols.samples)), 1e-12);

n = 30;
note = 'A code';
steps = 1:5;
kinds = {@double, @single, @logical, @int8, @uint16, @int64, @sparse, @(h) sparse(logical(h))};
for format = {'-text', '-binary', '-float-binary', '-v6', '-v7', '-hdf5', '-float-hdf5', '-zip'}
  for kind = 1:numel(kinds)
    H = kinds{kind}(plain);
    save(format{1}, sprintf('h%s-%d.mat', format{1}, kind), 'n', 'note', 'H', 'steps');
  end
  save(format{1}, sprintf('llr%s.mat', format{1}), 'n', 'llr');
  samples = symbols.samples;
  save(format{1}, sprintf('samples%s.mat', format{1}), 'samples');
end
for kind = [1, 7]
  H = kinds{kind}(plain);
  save('-v4', sprintf('h-v4-%d.mat', kind), 'n', 'H');
end
save('-binary', '-zip', 'h-binary-zip.mat', 'H');
save('-ascii', 'h-ascii.mat', 'plain');
save('-ascii', '-double', '-tabs', 'h-ascii-tabs.txt', 'plain');
csvwrite('h-csv.csv', plain);
file = fopen('llr-fwrite.f32', 'w');
fwrite(file, llr, 'float32');
fclose(file);
