using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;

namespace Calibrate.Worker.Store.Migrations;

/// <summary>Held runs, withdrawal by content, ESGF in schedules, means in place of grids, and receipts.</summary>
[DbContext(typeof(StoreContext))]
[Migration("00000000000002_Unattended")]
internal sealed class Unattended : Migration
{
    private const string EmptyList = "[]";

    protected override void Up(MigrationBuilder migrationBuilder)
    {
        migrationBuilder.AddColumn<bool>("Held", "Runs", defaultValue: false);
        migrationBuilder.AddColumn<string>("Doubts", "Runs", defaultValue: EmptyList);
        migrationBuilder.AddColumn<string>("Omitted", "Runs", defaultValue: EmptyList);
        migrationBuilder.AddColumn<string>("Basis", "Runs", nullable: true);
        migrationBuilder.AddColumn<string>("Omitted", "RunInputs", defaultValue: EmptyList);
        migrationBuilder.AddColumn<long>("PricingRunId", "Calibrations", nullable: true);
        migrationBuilder.AddColumn<string>("MeansKey", "DataSets", nullable: true);
        migrationBuilder.AddColumn<string>("Esgf", "Schedules", nullable: true);
        migrationBuilder.AddColumn<bool>("NeverCurrent", "Schedules", defaultValue: false);
        migrationBuilder.AddColumn<double>("MaxSccChange", "Schedules", defaultValue: 0.1);
        migrationBuilder.AddColumn<DateTime>("GoodScanAt", "Schedules", nullable: true);
        migrationBuilder.AddColumn<string>("Warnings", "Schedules", defaultValue: EmptyList);
        migrationBuilder.AddColumn<string>("Notes", "Schedules", defaultValue: EmptyList);

        migrationBuilder.CreateTable(
            "WithdrawnFiles",
            table => new
            {
                Sha256 = table.Column<string>(),
                Reason = table.Column<string>(),
                ByHand = table.Column<bool>(),
                At = table.Column<DateTime>(),
            },
            constraints: table => table.PrimaryKey("PK_WithdrawnFiles", row => row.Sha256));

        migrationBuilder.CreateTable(
            "Receipts",
            table => new
            {
                Key = table.Column<string>(),
                At = table.Column<DateTime>(),
                Request = table.Column<string>(nullable: true),
                MadeId = table.Column<long>(nullable: true),
            },
            constraints: table => table.PrimaryKey("PK_Receipts", row => row.Key));

        migrationBuilder.CreateTable(
            "ContentLinks",
            table => new
            {
                Key = table.Column<string>(),
                Needs = table.Column<string>(),
            },
            constraints: table => table.PrimaryKey("PK_ContentLinks", row => new { row.Key, row.Needs }));
    }
}
