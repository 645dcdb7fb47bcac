function varargout = call(name, varargin)
%CALL Calls the gateway, and gives its warnings.
% The MEX file stands outside the package, where Octave would load it anew for every call.
outputs = cell(1, nargout + 1);
[outputs{:}] = tanner_gateway(name, varargin{:});
varargout = outputs(1:nargout);
if ~isempty(outputs{end})
    warning('tanner:doubt', '%s', native2unicode(outputs{end}, 'UTF-8'));
end
end
