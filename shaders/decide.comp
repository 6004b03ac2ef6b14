// Finishes the sums of step.comp, derives the step, and decides whether it is the last.
// One sum an iteration serves both alpha and beta (Chronopoulos and Gear, 1989).
layout(binding = 0, rgba32f) uniform restrict readonly image2D partial_sums;

const vec4 TINY = vec4(1e-25); // an energy that is as good as none
const float MOST_SHARED = 0.99; // of the curvature, with the last direction

// The bounds on the factor by which each step is taken to be smaller than the last.
const float FASTEST_RATE = 0.25; // a faster one is not trusted to last
const float SLOWEST_RATE = 0.95; // also that of the first step; at 1 the sum has no end

// By its bits: a compiler may assume that isnan() is false.
bool is_finite(vec4 value)
{
    return all(notEqual(floatBitsToUint(value) & 0x7f800000u, uvec4(0x7f800000u)));
}

void decide(Sums sums)
{
    bool is_first = progress.iterations == 0;
    vec4 takes_step = vec4(greaterThan(sums.energy, TINY));
    vec4 beta = is_first ? vec4(0.0) : takes_step * sums.energy / max(progress.energy, TINY);
    // Once only rounding is left of a residual, the directions are no longer conjugate: start anew.
    beta *= vec4(lessThan(beta * beta * progress.curvature, MOST_SHARED * sums.curvature));
    vec4 curvature = sums.curvature - beta * beta * progress.curvature;
    vec4 alpha = takes_step * sums.energy / max(curvature, TINY);
    vec4 largest = sums.largest + beta * progress.largest; // a bound, for the turned direction
    vec4 move = alpha * largest;

    // Steps that shrink at a steady rate add up to move * rate / (1 - rate).
    vec4 rate = is_first ? vec4(SLOWEST_RATE)
                         : max(move / max(progress.move, TINY),
                               sqrt(abs(sums.energy) / max(progress.energy, TINY)));
    vec4 assumed = clamp(progress.iterations > 1 ? max(rate, progress.rate) : rate,
                         FASTEST_RATE, SLOWEST_RATE);
    ivec4 is_solved = progress.is_solved |
                      ivec4(lessThanEqual(255.0 * move * assumed / (1.0 - assumed), vec4(progress.tolerance)));
    // Both sums are positive in a system that is whole.
    bool is_sound = is_finite(sums.energy + sums.curvature + move) &&
                    all(greaterThan(sums.energy, -TINY)) &&
                    all(greaterThan(sums.curvature, takes_step - 1.0));

    progress.alpha = alpha;
    progress.beta = beta;
    progress.energy = sums.energy;
    progress.curvature = curvature;
    progress.largest = largest;
    progress.move = move;
    progress.rate = rate;
    progress.is_solved = is_solved;
    progress.iterations++;
    progress.state = !is_sound ? FAILED : is_solved == ivec4(1) ? LAST_STEP : RUNNING;
}

void work(int invocation)
{
    int state = progress.state;
    Sums sums = Sums(vec4(0.0), vec4(0.0), vec4(0.0));
    for (int i = invocation; state == RUNNING && i < arguments[0].x; i += GROUP_SIZE)
        sums = added(sums, Sums(imageLoad(partial_sums, wrapped(3 * i)),
                                imageLoad(partial_sums, wrapped(3 * i + 1)),
                                imageLoad(partial_sums, wrapped(3 * i + 2))));
    sums = sum_over_group(sums);
    if (invocation == 0 && state == RUNNING)
        decide(sums);
    else if (invocation == 0 && state == LAST_STEP)
        progress.state = CONVERGED;
}
