using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;
using Microsoft.EntityFrameworkCore.Migrations.Operations;
using Microsoft.EntityFrameworkCore.Migrations.Operations.Builders;
using Npgsql.EntityFrameworkCore.PostgreSQL.Metadata;

namespace Cemnf.Solver.Storage.Migrations;

/// <summary>No column names its SQL type, so that one migration serves both databases.</summary>
[DbContext(typeof(StoreContext))]
[Migration("0001_CreateTables")]
internal sealed class CreateTables : Migration
{
    protected override void Up(MigrationBuilder migrationBuilder)
    {
        migrationBuilder.CreateTable(
            "Runs",
            table => new
            {
                Sequence = Counter(table.Column<long>()),
                Id = table.Column<string>(),
                RequestId = table.Column<string>(nullable: true),
                ScenarioId = table.Column<string>(nullable: true),
                State = table.Column<int>(),
                Attempt = table.Column<int>(),
                Owner = table.Column<string>(nullable: true),
                ClaimableAt = table.Column<DateTime>(),
                Transient = table.Column<bool>(),
                InputBytes = table.Column<long>(),
                Details = table.Column<byte[]>(),
                EndedAt = table.Column<DateTime>(nullable: true),
            },
            constraints: table => table.PrimaryKey("PK_Runs", run => run.Sequence));
        migrationBuilder.CreateIndex("IX_Runs_Id", "Runs", "Id", unique: true);
        migrationBuilder.CreateIndex("IX_Runs_RequestId", "Runs", "RequestId", unique: true);
        migrationBuilder.CreateIndex("IX_Runs_ScenarioId", "Runs", "ScenarioId");
        migrationBuilder.CreateIndex("IX_Runs_State", "Runs", "State");

        migrationBuilder.CreateTable(
            "Scenarios",
            table => new
            {
                Sequence = Counter(table.Column<long>()),
                Id = table.Column<string>(),
                Etag = table.Column<string>(),
                SearchText = table.Column<string>(),
                Details = table.Column<byte[]>(),
            },
            constraints: table => table.PrimaryKey("PK_Scenarios", scenario => scenario.Sequence));
        migrationBuilder.CreateIndex("IX_Scenarios_Id", "Scenarios", "Id", unique: true);

        migrationBuilder.CreateTable(
            "Blobs",
            table => new
            {
                Owner = table.Column<string>(),
                Kind = table.Column<int>(),
                Part = table.Column<int>(),
                Bytes = table.Column<byte[]>()
            },
            constraints: table => table.PrimaryKey("PK_Blobs", blob => new { blob.Owner, blob.Kind, blob.Part }));
    }

    public static OperationBuilder<T> Counter<T>(
        OperationBuilder<T> column)
        where T : MigrationOperation => column
            .Annotation("Sqlite:Autoincrement", true)
            .Annotation("Npgsql:ValueGenerationStrategy", NpgsqlValueGenerationStrategy.IdentityByDefaultColumn);
}
