using System.Data.Common;

namespace ClusterSolver.Cluster.Jobs;

/// <summary>How either database lists the table <c>job</c>. They differ in how they mark a parameter, and in how they keep times.</summary>
internal static class JobTable
{
    private const string Columns = "number, id, kind, name, state, reason, submitted_at, ended_at";

    /// <summary>Pages go by key and not by offset, so the last costs no more than the first. Parameters count from 1.</summary>
    /// <param name="ended">The database's own test for <see cref="JobQuery.EndedFor"/>.</param>
    public static (string Sql, object[] Values) Select(JobQuery query, char marker, (string Test, object? Value) ended)
    {
        (string Test, object? Value)[] filters =
        [
            ("id =", query.Id),
            ("digest =", query.Digest),
            ("kind =", query.Kind is null ? null : JobEntry.Storable(query.Kind)),
            ("state =", (int?)query.State),
            ("number <", query.Before),
            ended,
        ];
        var given = filters.Where(filter => filter.Value is not null).ToArray();
        var tests = string.Concat(given.Select((filter, place) => $" AND {filter.Test} {marker}{place + 2}"));
        return (
            $"SELECT {Columns} FROM job WHERE true{tests} ORDER BY number DESC LIMIT {marker}1",
            [query.Limit, .. given.Select(filter => filter.Value!)]);
    }

    /// <param name="time">Reads the time in a column.</param>
    public static JobEntry Read(DbDataReader row, Func<int, DateTimeOffset> time) => new(
        row.GetInt64(0),
        row.GetString(1),
        row.GetString(2),
        row.GetString(3),
        (JobState)row.GetInt32(4),
        row.IsDBNull(5) ? null : row.GetString(5),
        time(6),
        row.IsDBNull(7) ? null : time(7));
}
