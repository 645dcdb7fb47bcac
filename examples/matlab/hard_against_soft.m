% Hard against soft decoding of a 5G NR code, with a channel of your own.
code = tanner.code('k', 520, 'rate', 1/2);
points = 0:0.5:9;
frames = 1000;
bler = zeros(2, numel(points));

for i = 1:numel(points)
    variance = 1 / (2 * code.rate * 10^(points(i) / 10));
    bits = randi([0 1], code.k, frames);
    received = 1 - 2 * code.encode(bits) + sqrt(variance) * randn(code.n, frames);

    % One decoder sees only the signs. The other also knows how sure each bit is.
    hard = code.decode(received < 0, 'hard', true, 'decoder', 'gallager-e');
    soft = code.decode(2 * received / variance, 'llr_scale', 1);

    bler(:, i) = [mean(any(hard.bits ~= bits)); mean(any(soft.bits ~= bits))];
    fprintf('%4.1f dB: BLER %.3f hard, %.3f soft\n', points(i), bler(:, i));
end

limit = tanner.bounds('k', code.k, 'n', code.n);
bler(bler == 0) = NaN;
semilogy(points, bler, 'o-', [1 1] * limit.shannon_limit_db, [1 / frames, 1], 'k');
xlabel('Eb/N0 (dB)');
ylabel('BLER');
legend('hard', 'soft', 'Shannon limit');
grid on
print('-dpng', 'hard_against_soft.png');
