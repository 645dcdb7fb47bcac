using System.Numerics;
using OxyPlot;

namespace Tanner.Reporting;

/// <summary>Places the nodes of a small graph so that their distances are near to those along its edges.</summary>
internal static class GraphLayout
{
    private const int Sweeps = 300;

    /// <summary>In points, between a node and an edge that only passes it.</summary>
    private const double Clearance = 24;

    public static ScreenPoint[] Place(int count, (int, int)[] edges, OxyRect area)
    {
        // The golden angle spreads the start, and makes it the same every time.
        const double GoldenAngle = 2.399963;
        int[,] distances = Distances(count, edges);
        Complex[] places =
        [
            .. Enumerable.Range(0, count).Select(i => Complex.FromPolarCoordinates(Math.Sqrt(i + 1), i * GoldenAngle)),
        ];
        for (int sweep = 0; sweep < Sweeps; sweep++)
        {
            // Far pairs count at first, to untangle the whole; near ones in the end, to even out the edges.
            double power = Math.Min(2, 4.0 * sweep / Sweeps);
            for (int node = 0; node < count; node++)
            {
                places[node] = BestPlace(node, places, distances, power);
            }
        }

        ScreenPoint[] nodes = Fit([.. places.Select(place => new ScreenPoint(place.Real, place.Imaginary))], area);
        for (int sweep = 0; sweep < Sweeps / 10; sweep++)
        {
            Array.ForEach(edges, edge => ClearWay(edge, nodes));
        }

        return Fit(nodes, area);
    }

    /// <summary>An edge that runs under a node would seem to end there.</summary>
    private static void ClearWay((int From, int To) edge, ScreenPoint[] nodes)
    {
        for (int node = 0; node < nodes.Length; node++)
        {
            ScreenPoint nearest = ScreenPointHelper.FindPointOnLine(nodes[node], nodes[edge.From], nodes[edge.To]);
            ScreenVector away = nodes[node] - nearest;
            if (node != edge.From && node != edge.To && away.Length is > 1e-6 and < Clearance)
            {
                ScreenVector push = away * (((Clearance / away.Length) - 1) / 8);
                nodes[node] += push;
                nodes[edge.From] -= push * 0.5;
                nodes[edge.To] -= push * 0.5;
            }
        }
    }

    private static Complex BestPlace(int node, Complex[] places, int[,] distances, double power)
    {
        Complex sum = places[node] * 1e-9;
        double total = 1e-9;
        for (int other = 0; other < places.Length; other++)
        {
            Complex away = places[node] - places[other];
            if (away != 0)
            {
                double weight = Math.Pow(distances[node, other], -power);
                sum += weight * (places[other] + (away * distances[node, other] / away.Magnitude));
                total += weight;
            }
        }

        return sum / total;
    }

    /// <summary>Parts that are not joined count as a little further apart than any that are.</summary>
    private static int[,] Distances(int count, (int, int)[] edges)
    {
        const int Apart = 9;
        ILookup<int, int> neighbours = edges
            .Concat(edges.Select(edge => (edge.Item2, edge.Item1)))
            .ToLookup(edge => edge.Item1, edge => edge.Item2);
        int[,] distances = new int[count, count];
        for (int from = 0; from < count; from++)
        {
            HashSet<int> unseen = [.. Enumerable.Range(0, count)];
            int[] ring = [from];
            for (int distance = 0; unseen.Count > 0; distance++)
            {
                ring = ring.Length == 0 && distance >= Apart ? [.. unseen] : ring;
                foreach (int node in ring)
                {
                    distances[from, node] = distance;
                    unseen.Remove(node);
                }

                ring = [.. ring.SelectMany(node => neighbours[node]).Where(unseen.Contains).Distinct()];
            }
        }

        return distances;
    }

    private static ScreenPoint[] Fit(ScreenPoint[] nodes, OxyRect area)
    {
        double[] across = Fit(Array.ConvertAll(nodes, node => node.X), area.Left, area.Width);
        double[] down = Fit(Array.ConvertAll(nodes, node => node.Y), area.Top, area.Height);
        return [.. across.Zip(down, (x, y) => new ScreenPoint(x, y))];
    }

    private static double[] Fit(double[] values, double start, double length)
    {
        (double least, double span) = (values.Min(), values.Max() - values.Min());
        return Array.ConvertAll(values, value => start + (length * (span > 1e-6 ? (value - least) / span : 0.5)));
    }
}
