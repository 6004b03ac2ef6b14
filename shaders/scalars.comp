// Finishes a sum over the grid and derives beta or alpha, so that the host need not wait.
// Dispatch: one work group.

// A channel that is solved, or has nothing to solve, takes no more steps.
vec4 safe_ratio(vec4 above, vec4 below)
{
    const vec4 tiny = vec4(1e-25);
    return mix(vec4(0.0), above / max(below, tiny), greaterThan(min(above, below), tiny));
}

void main()
{
    int iteration = arguments.x;
    bool is_energy = arguments.y == 0;
    vec4 sum = vec4(0.0);
    vec4 maximum = vec4(0.0);
    for (int group = int(gl_LocalInvocationIndex); group < arguments.z; group += GROUP_SIZE) {
        sum += partials[2 * group];
        maximum = max(maximum, partials[2 * group + 1]);
    }
    reduce_group(sum, maximum);
    if (gl_LocalInvocationIndex != 0u)
        return;
    if (is_energy) {
        history[2 * iteration] = sum;
        beta = iteration > 0 ? safe_ratio(sum, history[2 * iteration - 2]) : vec4(0.0);
    } else {
        alpha = safe_ratio(history[2 * iteration], sum);
        history[2 * iteration + 1] = alpha * maximum;
    }
}
