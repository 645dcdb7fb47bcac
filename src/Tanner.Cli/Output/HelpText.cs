using System.CommandLine;

namespace Tanner.Cli;

/// <summary>Writes help that fits 80 columns, ends with examples, and is the same in every locale.</summary>
internal static class HelpText
{
    private const int Width = 79;
    private const int NameWidth = 25;

    public static void Write(Command command, IEnumerable<string> examples, TextWriter output)
    {
        Wrap("", command.Description ?? "", 0, output);
        string usage = command.Subcommands.Count > 0 ? "COMMAND" : string.Join(' ', command.Arguments.Select(argument => argument.Name).Prepend(command.Name));
        output.WriteLine($"\nUsage: tanner {usage} [options]");
        Section("Commands", command.Subcommands.Select(subcommand => (subcommand.Name, subcommand.Description?.Split(". ")[0].TrimEnd('.') + ".")), 13);
        Section("Arguments", command.Arguments.Select(argument => (argument.Name, argument.Description ?? "")), NameWidth);
        foreach (IGrouping<string, Option> group in command.Options.GroupBy(option => (option as IGrouped)?.Group ?? "Options"))
        {
            Section(group.Key, group.Select(option => ($"{option.Name} {option.HelpName}", option.Description ?? "")), NameWidth);
        }

        output.WriteLine("\nExamples:");
        foreach (string example in examples)
        {
            output.WriteLine($"  {example}");
        }

        void Section(string heading, IEnumerable<(string Name, string Help)> entries, int indent)
        {
            foreach ((int index, (string name, string help)) in entries.Index())
            {
                output.Write(index == 0 ? $"\n{heading}:\n" : "");
                Wrap($"  {name}", help, indent, output);
            }
        }
    }

    /// <summary>Writes text in lines that are indented, the first of them after a lead.</summary>
    public static void Wrap(string lead, string text, int indent, TextWriter output)
    {
        string line = lead.PadRight(indent);
        bool isEmpty = lead.Length < indent || indent == 0;
        foreach (string word in text.Split(' '))
        {
            if (!isEmpty && line.Length + 1 + word.Length > Width)
            {
                output.WriteLine(line);
                (line, isEmpty) = (new string(' ', indent), true);
            }

            line += isEmpty ? word : " " + word;
            isEmpty = false;
        }

        output.WriteLine(line);
    }
}
