package dev.fourfold.report.plot;

/** Ticks across a step curve, at the times when subjects were censored. */
final class CensoringMarks {
    /** Closer ticks would merge into a bar that hides the curve. */
    private static final double LEAST_GAP = 2;

    private static final double HALF_HEIGHT = 3.5;

    private CensoringMarks() {}

    /** Both kinds of time ascend. An event comes before a censoring at the same time, so that tick is after the step. */
    static Trace on(Chart chart, double[] time, double[] value, double[] censored) {
        Trace ticks = new Trace();
        double taken = Double.NEGATIVE_INFINITY;
        int step = 0;
        for (double at : censored) {
            while (step + 1 < time.length && time[step + 1] <= at) {
                step++;
            }
            double x = chart.x(at);
            if (x - taken >= LEAST_GAP && !Double.isNaN(value[step])) {
                ticks.moveTo(x, chart.y(value[step]) - HALF_HEIGHT).lineTo(x, chart.y(value[step]) + HALF_HEIGHT);
                taken = x;
            }
        }
        return ticks;
    }
}
