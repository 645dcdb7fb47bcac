using System.CommandLine;

namespace Tanner.Cli;

/// <summary>Writes help that fits 80 columns, ends with examples, and is the same in every locale.</summary>
internal static class HelpText
{
    private const int CommandWidth = 14;
    private const int NameWidth = 25;

    public static void Write(Command command, IEnumerable<string> examples, TextWriter output)
    {
        Paragraph.Write(command.Description ?? "", output);
        output.WriteLine($"\nUsage: tanner {Usage(command)} [options]");
        Section("Commands", [.. command.Subcommands], output);
        Section("Arguments", [.. command.Arguments], output);
        foreach (IGrouping<string, Option> group in command.Options.GroupBy(GroupOf))
        {
            Section(group.Key, [.. group], output);
        }

        output.WriteLine("\nExamples:");
        foreach (string example in examples)
        {
            output.WriteLine($"  {example}");
        }
    }

    private static string GroupOf(Option option) => (option as IGrouped)?.Group ?? "Options";

    private static string Usage(Command command)
    {
        string[] words = [command.Name, .. command.Arguments.Select(argument => argument.Name)];
        return command.Subcommands.Count > 0 ? "COMMAND" : string.Join(' ', words);
    }

    private static void Section(string heading, Symbol[] entries, TextWriter output)
    {
        output.Write(entries.Length > 0 ? $"\n{heading}:\n" : "");
        foreach (Symbol entry in entries)
        {
            string help = entry.Description ?? "";
            if (entry is Command)
            {
                string firstSentence = help.Split(". ")[0].TrimEnd('.') + ".";
                Paragraph.Write($"  {entry.Name}", firstSentence, CommandWidth, output);
            }
            else
            {
                string name = entry is Option option ? $"{option.Name} {option.HelpName}" : entry.Name;
                Paragraph.Write($"  {name}", help, NameWidth, output);
            }
        }
    }
}
