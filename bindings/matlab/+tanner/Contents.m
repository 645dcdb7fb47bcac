% Tanner: an LDPC codec and link simulator. Options are the command line's, as names and values.
%
%   tanner.code          A code, with encode, decode, inspect and matrix
%   tanner.codes         List the built-in codes
%   tanner.construct     Design a matrix
%   tanner.inspect       The thresholds of a family of codes
%   tanner.harq          Add up retransmissions
%   tanner.modulate      Map bits to symbols
%   tanner.demodulate    From samples to LLRs
%   tanner.simulate      Measure error rates
%   tanner.results       Read and add up results files
%   tanner.bounds        The Shannon limit and the bounds for a finite length
%   tanner.plot          Draw error rates
%   tanner.nrLDPCEncode  As the 5G Toolbox's
%   tanner.nrLDPCDecode  As the 5G Toolbox's
