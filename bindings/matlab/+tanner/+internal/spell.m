function bytes = spell(options, words)
%SPELL Options as the command line has them. true and false set a switch, [] is left out, and an array is a list.
line = '';
if nargin > 1
    line = strjoin(cellfun(@(word) quote(char(word)), words, 'UniformOutput', false), ' ');
end
names = fieldnames(options);
for i = 1:numel(names)
    value = options.(names{i});
    option = [' --' strrep(names{i}, '_', '-')];
    if isequal(class(value), 'logical') && isscalar(value)
        line = [line option repmat('=false', 1, double(~value))]; %#ok<AGROW>
    elseif ~isempty(value)
        line = [line option ' ' quote(as_text(value))]; %#ok<AGROW>
    end
end
bytes = uint8(unicode2native([line ' '], 'UTF-8'));
end

function text = as_text(value)
if ischar(value)
    text = value;
elseif iscell(value) || isstring(value)
    if isstring(value)
        value = cellstr(value);
    end
    text = strjoin(cellfun(@as_text, value(:).', 'UniformOutput', false), ',');
elseif isnumeric(value) && isreal(value)
    text = strjoin(arrayfun(@shortest, double(value(:).'), 'UniformOutput', false), ',');
else
    error('tanner:badInput', 'An option must be text or real numbers, not %s.', class(value));
end
end

function text = shortest(number)
text = sprintf('%.15g', number);
if str2double(text) ~= number
    text = sprintf('%.17g', number);
end
end

function text = quote(text)
text = ['''' strrep(text, '''', '''"''"''') ''''];
end
