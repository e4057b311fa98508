using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;

namespace Cemnf.Solver.Storage.Migrations;

/// <summary>The runs that are there already have no user, and keep their order.</summary>
[DbContext(typeof(StoreContext))]
[Migration("0002_AddSweepsAndUsers")]
internal sealed class AddSweepsAndUsers : Migration
{
    protected override void Up(MigrationBuilder migrationBuilder)
    {
        migrationBuilder.CreateTable(
            "Sweeps",
            table => new
            {
                Sequence = CreateTables.Counter(table.Column<long>()),
                Id = table.Column<string>(),
                Details = table.Column<byte[]>(),
            },
            constraints: table => table.PrimaryKey("PK_Sweeps", sweep => sweep.Sequence));
        migrationBuilder.CreateIndex("IX_Sweeps_Id", "Sweeps", "Id", unique: true);

        migrationBuilder.AddColumn<string>("UserId", "Runs", nullable: true);
        migrationBuilder.AddColumn<long>("Turn", "Runs", defaultValue: 0L);
    }
}
