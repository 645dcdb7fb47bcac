namespace Tanner;

/// <summary>Turns a second thread away from an object that serves one at a time, before it can do harm.</summary>
/// <param name="kind">What the object is called.</param>
internal sealed class SingleUser(string kind)
{
    private int isBusy;

    /// <summary>The turn lasts until it is disposed.</summary>
    public Turn Enter()
    {
        if (Interlocked.Exchange(ref isBusy, 1) == 1)
        {
            throw new InvalidOperationException($"Two threads are using one {kind}. Create one for each thread.");
        }

        return new Turn(this);
    }

    /// <summary>The default is no turn at all.</summary>
    internal readonly ref struct Turn(SingleUser? user)
    {
        public void Dispose()
        {
            if (user is not null)
            {
                Volatile.Write(ref user.isBusy, 0);
            }
        }
    }
}
