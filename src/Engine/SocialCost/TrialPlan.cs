using Calibrate.Engine.Numerics;
using MathNet.Numerics.Distributions;

namespace Calibrate.Engine.SocialCost;

/// <param name="DamageScale">Its damage coefficient, as a multiple of the mean.</param>
internal readonly record struct Trial(SocioeconomicPath Path, ClimateMember Member, double DamageScale);

/// <summary>
/// Pairs paths, climates and damage coefficients as a Latin hypercube. Paths come in their order. Climates come equally
/// often, and coefficients at evenly spaced quantiles, each in a seeded order of its own.
/// </summary>
internal static class TrialPlan
{
    private const int FewestRandomTrials = 1000;

    public static Trial[] Of(SocialCostCase question)
    {
        int count = question.Trials ?? UsualCount(question);
        int[] climateRanks = Shuffled(count, new RandomStream(question.Seed, 0));
        int[] damageRanks = Shuffled(count, new RandomStream(question.Seed, 1));
        var trials = new Trial[count];
        for (int trial = 0; trial < count; trial++)
        {
            trials[trial] = new Trial(
                question.Paths[trial % question.Paths.Count],
                question.Climates[(int)((climateRanks[trial] + 0.5) / count * question.Climates.Count)],
                question.Damage.ScaleAt(Normal.InvCDF(0, 1, (damageRanks[trial] + 0.5) / count)));
        }

        return trials;
    }

    // Where only the paths or only the climates vary, each once is exact. Otherwise whole rounds of the longer list.
    private static int UsualCount(SocialCostCase question)
    {
        int round = Math.Max(question.Paths.Count, question.Climates.Count);
        bool isRandom = question.Damage.CoefficientSpread > 0 || Math.Min(question.Paths.Count, question.Climates.Count) > 1;
        return isRandom ? round * (int)Math.Ceiling((double)FewestRandomTrials / round) : round;
    }

    // Fisher and Yates.
    private static int[] Shuffled(int count, RandomStream random)
    {
        int[] order = [.. Enumerable.Range(0, count)];
        for (int last = count - 1; last > 0; last--)
        {
            int other = random.Index(last + 1);
            (order[last], order[other]) = (order[other], order[last]);
        }

        return order;
    }
}
