using Tanner.Cli;

return App.Run(args, Terminal.OfProcess());
