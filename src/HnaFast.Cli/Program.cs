using HnaFast.Cli.Commands;
using HnaFast.Cli.Shell;

WarmUp.Start(args);
using var interrupt = new Interrupt();
return App.Run(args, Terminal.OfProcess(interrupt.Token));
