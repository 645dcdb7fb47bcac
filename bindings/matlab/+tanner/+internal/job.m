function rows = job(command, codes, options, words)
%JOB Runs a command in the library's own threads, and gives its table as a struct array. Ctrl-C stops it.
if nargin < 4
    words = {};
end
[shows, options] = tanner.internal.take(options, 'progress', true);
handle = tanner.internal.call('job_start', uint8(command), uint64(codes), tanner.internal.spell(options, words));
owner = tanner.internal.own(handle); %#ok<NASGU>
start = tic;
shown = 0;
done = false;
while ~done
    [done, text, news] = tanner_gateway('job_wait', handle);
    fprintf('%s', repmat(sprintf('\b \b'), 1, shown));
    shown = 0;
    if shows && ~isempty(news)
        fprintf('%s\n', native2unicode(news, 'UTF-8'));
    end
    if shows && ~done && toc(start) > 1
        fprintf('%s', char(text));
        shown = numel(text);
        drawnow;
    end
end

json = native2unicode(tanner.internal.call('job_json', handle), 'UTF-8');

% An empty cell becomes NaN, so that [rows.p] has a value for each row. A quote inside text is always escaped.
rows = jsondecode(strrep(json, '": null', '": NaN'));
rows = rows(:).';
end
