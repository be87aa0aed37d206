using System.Text;
using Calibrate.Worker.Store.Packing;
using CsCheck;

namespace Calibrate.Worker.Tests.Jobs;

public class PackingTests
{
    private static readonly NumberPool NoPool = new([], _ => []);

    [Fact]
    public void Any_text_comes_back_byte_for_byte()
    {
        Gen<string> word = Gen.OneOf(
            Gen.Double.Select(value => value.ToString("R")),
            Gen.Double[-10, 10].Select(value => value.ToString("F12")),
            Gen.OneOfConst(
                ",", "\n", "-", "E", ".", "é", "-0.000000000", "1.2345678E+400", "0.10000000000000001", "2026-12-19"));
        word.Array.Select(words => Encoding.UTF8.GetBytes(string.Concat(words))).Sample(text =>
        {
            byte[] first = PackedText.Pack(text, NoPool).Bytes;
            NumberPool pool = new(["first"], _ => PackedText.OwnNumbers(first));
            Assert.Equal(text, PackedText.Unpack(first, _ => NoPool));
            Assert.Equal(text, PackedText.Unpack(PackedText.Pack(text, pool).Bytes, _ => pool));
        });
    }

    [Fact]
    public void A_table_of_stored_paths_costs_next_to_nothing_and_never_unpacks_from_other_numbers()
    {
        Random random = new(1);
        double[][] paths =
            [.. Enumerable.Range(0, 5).Select(_ => Enumerable.Range(0, 2000).Select(_ => random.NextDouble()).ToArray())];
        long[] stored = PackedText.OwnNumbers(
            PackedText.Pack(System.Text.Json.JsonSerializer.SerializeToUtf8Bytes(paths), NoPool).Bytes);
        byte[] table = Encoding.UTF8.GetBytes(
            string.Concat(paths[0].Select((_, row) => $"name,{string.Join(',', paths.Select(path => path[row]))}\r\n")));

        byte[] packed = PackedText.Pack(table, new(["paths"], _ => stored)).Bytes;
        Assert.InRange(packed.Length, 1, table.Length / 100);
        Assert.Equal(table, PackedText.Unpack(packed, keys => new(keys, _ => stored)));
        stored[1000]++;
        Assert.Throws<InvalidDataException>(() => PackedText.Unpack(packed, keys => new(keys, _ => stored)));
    }
}
