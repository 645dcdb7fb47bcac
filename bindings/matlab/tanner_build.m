function tanner_build(libraries)
%TANNER_BUILD Builds Tanner for MATLAB or Octave. Then keep this folder on the path.
%   TANNER_BUILD needs the .NET 10 SDK and a C compiler, and takes a few minutes.
%   TANNER_BUILD(FOLDER) takes the engines from a C library that is already built, and needs only the compiler.
here = fileparts(mfilename('fullpath'));
source = fullfile(here, '..', '..', 'src', 'Tanner.Native');
if nargin == 0
    libraries = fullfile(here, '..', '..', 'artifacts', 'native');
    if system(sprintf('dotnet msbuild "%s" -target:Engines -verbosity:minimal -nodeReuse:false', source)) ~= 0
        error('tanner:build', 'The engines could not be built. They need the .NET 10 SDK, with dotnet on the PATH.');
    end
end

engines = dir(fullfile(libraries, 'tanner-*'));
if isempty(engines)
    error('tanner:build', 'The folder ''%s'' holds none of Tanner''s engines.', libraries);
end
for i = 1:numel(engines)
    % Writing over an engine that another session has loaded would crash that session.
    installed = fullfile(here, engines(i).name);
    if exist(installed, 'file')
        delete(installed);
    end
    copyfile(fullfile(libraries, engines(i).name), installed);
end

inputs = {['-I' source], fullfile(here, 'gateway.c'), fullfile(source, 'loader.c')};
if isunix && ~ismac
    inputs = [inputs, {'-ldl', '-lpthread'}];
end
if exist('OCTAVE_VERSION', 'builtin')
    mex('-o', fullfile(here, 'tanner_gateway'), inputs{:});
else
    mex('-outdir', here, '-output', 'tanner_gateway', inputs{:});
end
addpath(here);
fprintf('Tanner is built. In a later session, run addpath(''%s'').\n', here);
end
