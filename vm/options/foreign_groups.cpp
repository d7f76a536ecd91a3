// The part of the table that lists HotSpot's other options. One is ignored only if that can change nothing
// but speed; one that asks for something which edenvm lacks is refused.
#include <array>

#include "vm/options/table.hpp"

namespace edenvm::vm {
namespace {

constexpr auto kIgnored = ForeignGroup::kIgnored;
constexpr auto kRetired = ForeignGroup::kRetired;
constexpr auto kRefused = ForeignGroup::kRefused;

constexpr auto kGroups = std::to_array<ForeignGroup>({
    {kIgnored, "edenvm generates no machine code", "-Xint -Xmixed -Xcomp -Xbatch -server -client",
     "TieredCompilation TieredStopAtLevel BackgroundCompilation CICompilerCount CompileCommand CompileOnly "
     "CompileThreshold CompileThresholdScaling CompilerThreadStackSize UseCompiler UseOnStackReplacement "
     "Inline "
     "MaxInlineSize MaxInlineLevel FreqInlineSize InlineSmallCode InitialCodeCacheSize ReservedCodeCacheSize "
     "SegmentedCodeCache UseCodeCacheFlushing OmitStackTraceInFastThrow OptimizeStringConcat EliminateLocks "
     "UseSuperWord UseCountedLoopSafepoints DebugNonSafepoints PreserveFramePointer "
     "PrintCompilation PrintInlining PrintCodeCache CompileCommandFile CompilerDirectivesFile "
     "CICompilerCountPerCPU "
     "UseDynamicNumberOfCompilerThreads CompilationMode DontCompileHugeMethods MaxRecursiveInlineLevel "
     "MaxTrivialSize LoopUnrollLimit UseLoopPredicate TypeProfileLevel UseAVX UseSSE "
     "NonNMethodCodeHeapSize NonProfiledCodeHeapSize ProfiledCodeHeapSize Tier0* Tier2* Tier3* Tier4*"},
    {kIgnored, "edenvm has no archive of classes and no performance counters", "-Xshare:*",
     "SharedArchiveFile UsePerfData PerfDisableSharedMem"},
    {kIgnored, "edenvm already behaves as they ask", "-Xnoclassgc --illegal-access=*",
     "UnlockDiagnosticVMOptions UnlockExperimentalVMOptions DisableAttachMechanism"},

    {kRetired, "since JDK 6u24 a scavenge is always tried if old has room for the average promotion", "",
     "HandlePromotionFailure"},
    {kRetired, "since JDK 8 there is no permanent generation: classes live outside the heap", "",
     "PermSize MaxPermSize"},

    {kRefused, "edenvm's collectors are Serial, Parallel, ConcMarkSweep and Epsilon", "",
     "UseG1GC UseZGC UseShenandoahGC G1HeapRegionSize UseStringDeduplication"},
    {kRefused, "edenvm collects the old generation on one thread, in a pause, and has no pause goals", "",
     "UseParallelOldGC ConcGCThreads MaxGCPauseMillis UseAdaptiveSizePolicy"},
    {kRefused, "edenvm has only the logs that --help lists", "-verbose:jni -verbose:module",
     "PrintHeapAtGC PrintCommandLineFlags NativeMemoryTracking"},
    {kRefused, "of JNI's hooks edenvm calls only `exit`", "vfprintf abort", ""},
    {kRefused, "edenvm runs no agents, debuggers or recorders",
     "-javaagent:* -agentlib:* -agentpath:* -Xrun* -Xdebug",
     "StartFlightRecording StartFlightRecording:* FlightRecorder FlightRecorderOptions* ManagementServer"},
    {kRefused, "edenvm does not check JNI calls", "-Xcheck:jni", "CheckJNICalls"},
    {kRefused, "edenvm sizes its memory by -Xms, -Xmx, -Xmn and the flags that --help lists", "",
     "MaxRAM MaxRAMPercentage MinRAMPercentage InitialRAMPercentage MinHeapSize MinHeapFreeRatio "
     "MaxHeapFreeRatio "
     "MetaspaceSize MaxMetaspaceSize CompressedClassSpaceSize AlwaysPreTouch UseLargePages "
     "EpsilonMinHeapExpand"},
    {kRefused, "this version of edenvm does not have that feature",
     "-XshowSettings* --list-modules --describe-module* --validate-modules -splash:*",
     "ObjectAlignmentInBytes ExitOnOutOfMemoryError "
     "CrashOnOutOfMemoryError"},
});

}  // namespace

std::span<const ForeignGroup> foreign_groups() {
  return kGroups;
}

}  // namespace edenvm::vm
