using ClusterSolver.Cluster.Jobs;
using Npgsql;

namespace ClusterSolver.Cluster.Postgres;

/// <summary>The table <c>job</c> of a cluster.</summary>
internal sealed class PostgresJobIndex(NpgsqlDataSource database) : IJobIndex
{
    public Task Add(string id, string kind, string name, string digest) => Run(
        """
        INSERT INTO job (id, kind, name, digest, state) VALUES ($1, $2, $3, $4, $5)
        ON CONFLICT (id) DO UPDATE SET kind = excluded.kind, name = excluded.name, digest = excluded.digest
        """,
        [id, kind, JobEntry.Storable(name), digest, (int)JobState.Running]);

    public Task SetState(string id, JobState state, string? reason) => Run(
        "UPDATE job SET state = $2, reason = nullif($3, ''), ended_at = CASE WHEN $4 THEN now() END WHERE id = $1 AND state <> $2",
        [id, (int)state, JobEntry.Storable(reason ?? ""), state != JobState.Running]);

    public Task Remove(string id) => Run("DELETE FROM job WHERE id = $1", [id]);

    public Task<JobEntry[]> List(JobQuery query)
    {
        var (sql, values) = JobTable.Select(query, '$', ("now() - ended_at >=", query.EndedFor));
        return Run(sql, values);
    }

    private async Task<JobEntry[]> Run(string sql, object[] values)
    {
        try
        {
            await using var command = database.CreateCommand(sql);
            command.Parameters.AddRange(values.Select(value => new NpgsqlParameter { Value = value }).ToArray());
            await using var rows = await command.ExecuteReaderAsync();
            var entries = new List<JobEntry>();
            while (await rows.ReadAsync())
            {
                entries.Add(JobTable.Read(rows, rows.GetFieldValue<DateTimeOffset>));
            }

            return [.. entries];
        }
        catch (Exception error) when (Database.IsFailure(error))
        {
            // The kind of failure that callers try again.
            throw new OrleansException(database.OutOfReach(error).Message);
        }
    }
}
