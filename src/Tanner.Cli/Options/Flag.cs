using System.CommandLine;

namespace Tanner.Cli;

/// <summary>An option that has a heading in the help.</summary>
internal interface IGrouped
{
    string Group { get; }
}

/// <summary>
/// An option with a value. It is kept as text, and <see cref="Given"/> converts it, so that every error can name the
/// rule.
/// </summary>
internal sealed class Flag : Option<string>, IGrouped
{
    public Flag(string group, string name, string valueName, string help)
        : base(name)
    {
        Group = group;
        HelpName = valueName;
        Description = help;
    }

    public string Group { get; }
}

/// <summary>An option that may be given several times.</summary>
internal sealed class RepeatedFlag : Option<string[]>, IGrouped
{
    public RepeatedFlag(string group, string name, string valueName, string help)
        : base(name)
    {
        Group = group;
        HelpName = valueName;
        Description = help;
    }

    public string Group { get; }
}

/// <summary>An option with no value.</summary>
internal sealed class Switch : Option<bool>, IGrouped
{
    public Switch(string group, string name, string help)
        : base(name)
    {
        Group = group;
        Description = help;
        Arity = ArgumentArity.Zero;
    }

    public string Group { get; }
}
