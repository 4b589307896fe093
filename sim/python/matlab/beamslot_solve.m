function solution = beamslot_solve(H, varargin)
%BEAMSLOT_SOLVE Beamformers for the channels H, from MATLAB or Octave.
%   SOLUTION = BEAMSLOT_SOLVE(H, NAME, VALUE, ...) runs the command "beamslot solve" and returns
%   a struct with M, W, rate and the other variables of its solution file.
%
%   H has the axes station, user, subchannel, rx, tx, or those that 'axes' lists. The names are the
%   command's inputs (power, noise, power_dbm, noise_dbm, serving, weight, floor, cap, M0, delays)
%   and its options, with _ in place of -. Stations count from 1.
%
%       H = complex(randn(4, 8), randn(4, 8));
%       best = beamslot_solve(H, 'axes', 'user,tx', 'power', 1, 'noise', 0.1);
%
%   The command is the one that the environment variable BEAMSLOT_COMMAND names, or else the
%   launcher of the checkout that holds this file, or else beamslot on the PATH.

  if mod(numel(varargin), 2) ~= 0
    error('beamslot:badInput', 'beamslot_solve: give H, and then names and values in pairs');
  end
  folder = tempname();
  mkdir(folder);
  cleanup = onCleanup(@() remove_folder(folder));
  channel_file = fullfile(folder, 'channels.mat');
  solution_file = fullfile(folder, 'solution.mat');

  [variables, options] = split_arguments(varargin);
  variables.H = H;
  save(channel_file, '-v7', '-struct', 'variables');
  words = [{find_command(), 'solve', channel_file, '--out', solution_file}, options];
  [status, said] = system([strjoin(cellfun(@quote, words, 'UniformOutput', false), ' ') ' 2>&1']);
  said = strrep(said, channel_file, 'input');
  said = regexprep(said, '--(\w+)-(\w+)', '--$1_$2');
  said = regexprep(said, '--(\w+)', '''$1''');

  if status ~= 0
    reason = regexp(said, '(?<=^error: )[^\n]*', 'match', 'once', 'lineanchors');
    if isempty(reason)
      reason = said;
    end
    kinds = {'beamslot:failed', 'beamslot:badInput'};
    error(kinds{1 + (status == 2)}, 'beamslot_solve: %s', reason);
  end
  remarks = regexp(said, '^(note|warning): ([^\n]*)', 'tokens', 'lineanchors');
  for k = 1:numel(remarks)
    warning(['beamslot:' remarks{k}{1}], '%s', remarks{k}{2});
  end
  solution = load(solution_file);
end

function [variables, options] = split_arguments(pairs)
  found_by_name = {'power', 'noise', 'serving', 'weight', 'floor', 'cap', 'M0'};
  named_by_option = {'power_dbm', 'noise_dbm', 'delays'};
  variables = struct();
  options = {};
  for k = 1:2:numel(pairs)
    name = char(pairs{k});
    value = pairs{k + 1};
    option = ['--' strrep(name, '_', '-')];
    if ischar(value) || isa(value, 'string')
      options{end + 1} = [option '=' char(value)];
    elseif any(strcmp(name, found_by_name))
      variables.(name) = value;
    elseif any(strcmp(name, named_by_option))
      variables.(name) = value;
      options{end + 1} = [option '=' name];
    elseif ~isscalar(value) || ~isreal(value)
      error('beamslot:badInput', 'beamslot_solve: ''%s'' is no input that takes an array', name);
    elseif ~islogical(value)
      options{end + 1} = sprintf('%s=%.17g', option, value);
    elseif value
      options{end + 1} = option;
    end
  end
end

function command = find_command()
  command = getenv('BEAMSLOT_COMMAND');
  if isempty(command)
    root = fullfile(fileparts(mfilename('fullpath')), '..', '..', '..');
    if ~ispc() && exist(fullfile(root, 'sim', 'cli', 'jvm.options'), 'file')
      command = fullfile(root, 'beamslot');
    else
      command = 'beamslot';
    end
  end
end

function word = quote(text)
  if ~ispc()
    word = ['''' strrep(text, '''', '''\''''') ''''];
  elseif any(text == '"' | text == '%')
    error('beamslot:badInput', 'beamslot_solve: Windows cannot pass on the text %s', text);
  else
    word = ['"' text '"'];
  end
end

function remove_folder(folder)
  if exist('OCTAVE_VERSION', 'builtin')
    confirm_recursive_rmdir(false, 'local');
  end
  rmdir(folder, 's');
end
