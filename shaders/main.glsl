// Put after every compute shader: hands out its work, in the shape that suits the device.
//
// The host queues more iterations than may be needed, without waiting. A shader that defines
// WHILE does nothing once that no longer holds.
void main()
{
    if (gl_GlobalInvocationID == gl_NumWorkGroups * gl_WorkGroupSize - 1u)
        progress.dispatches++;
#ifdef WHILE
    if (!(WHILE))
        return;
#endif
#ifdef BEFORE
    BEFORE;
#endif
#if defined(ONE_GROUP)
    work(int(gl_LocalInvocationIndex));
#elif defined(OVER_LIST)
    int index = extent.x + int(gl_GlobalInvocationID.y * gl_NumWorkGroups.x) * GROUP_WIDTH +
                int(gl_GlobalInvocationID.x);
    if (index < extent.y)
        work(index);
#elif STRIP == 1
    if (all(lessThan(ivec2(gl_GlobalInvocationID.xy), extent)))
        work(ivec2(gl_GlobalInvocationID.xy));
#else
    // A software renderer pays for each invocation, so each walks down a strip of rows.
    ivec2 at = ivec2(gl_GlobalInvocationID.xy) * ivec2(1, STRIP);
    for (int end = at.x < extent.x ? min(at.y + STRIP, extent.y) : 0; at.y < end; at.y++)
        work(at);
#endif
#ifdef AFTER
    AFTER;
#endif
}
