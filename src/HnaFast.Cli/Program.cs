using HnaFast.Cli.Commands;
using HnaFast.Cli.Shell;

using var interrupt = new Interrupt();
return App.Run(args, Terminal.OfProcess(interrupt.Token));
