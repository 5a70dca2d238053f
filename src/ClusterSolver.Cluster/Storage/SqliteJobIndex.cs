using ClusterSolver.Cluster.Jobs;
using Microsoft.Data.Sqlite;

namespace ClusterSolver.Cluster.Storage;

/// <summary>The table <c>job</c> of an embedded silo. Times are milliseconds since 1970.</summary>
internal sealed class SqliteJobIndex(SqliteStore store) : IJobIndex
{
    private static long Now => DateTimeOffset.UtcNow.ToUnixTimeMilliseconds();

    public Task Add(string id, string kind, string name, string digest) => Run(
        """
        INSERT INTO job (id, kind, name, digest, state, submitted_at) VALUES (@1, @2, @3, @4, @5, @6)
        ON CONFLICT (id) DO UPDATE SET kind = excluded.kind, name = excluded.name, digest = excluded.digest
        """,
        [id, kind, JobEntry.Storable(name), digest, (int)JobState.Running, Now]);

    public Task SetState(string id, JobState state, string? reason) => Run(
        "UPDATE job SET state = @2, reason = nullif(@3, ''), ended_at = CASE WHEN @4 THEN @5 END WHERE id = @1 AND state <> @2",
        [id, (int)state, JobEntry.Storable(reason ?? ""), state != JobState.Running, Now]);

    public Task Remove(string id) => Run("DELETE FROM job WHERE id = @1", [id]);

    public Task<JobEntry[]> List(JobQuery query)
    {
        var (sql, values) = JobTable.Select(query, '@', ("ended_at <=", Now - (long?)query.EndedFor?.TotalMilliseconds));
        return Run(sql, values);
    }

    // The driver blocks, so it is kept off the calling grain's scheduler.
    private Task<JobEntry[]> Run(string sql, object[] values) => Task.Run(() =>
    {
        try
        {
            using var connection = (SqliteConnection)store.OpenConnection();
            using var command = new SqliteCommand(sql, connection);
            command.Parameters.AddRange(values.Select((value, place) => new SqliteParameter($"@{place + 1}", value)));
            using var rows = command.ExecuteReader();
            var entries = new List<JobEntry>();
            while (rows.Read())
            {
                entries.Add(JobTable.Read(rows, column => DateTimeOffset.FromUnixTimeMilliseconds(rows.GetInt64(column))));
            }

            return entries.ToArray();
        }
        catch (SqliteException error)
        {
            // The kind of failure that callers try again.
            throw new OrleansException(error.Message);
        }
    });
}
