// The part of the table that lists HotSpot's other options. One is ignored only if that can change nothing
// but speed and the use of memory; one that asks for something which edenvm lacks is refused.
#include <array>

#include "vm/options/table.hpp"
#include "vm/options/tuning_flags.hpp"

namespace edenvm::vm {
namespace {

using enum ForeignGroup::Treatment;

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
    {kIgnored, "edenvm already behaves as they ask", "--illegal-access=*",
     "UnlockDiagnosticVMOptions UnlockExperimentalVMOptions"},

    {kRetired, "since JDK 6u24 a scavenge is always tried if old has room for the average promotion", "",
     "HandlePromotionFailure"},
    {kRetired, "since JDK 8 there is no permanent generation: classes live outside the heap", "",
     "PermSize MaxPermSize"},

    {kTuning, "edenvm has nothing there to tune", "", kTuningFlags},

    {kCollector, "edenvm's collectors are Serial, Parallel, ConcMarkSweep and Epsilon", "",
     "UseG1GC UseZGC UseShenandoahGC"},

    {kRefused, "edenvm has only the logs and reports that --help lists", "-verbose:module",
     "PrintClassHistogram PrintConcurrentLocks PrintExtendedThreadInfo PrintFlagsInitial PrintFlagsRanges "
     "PrintStringTableStatistics PrintVMOptions PrintSharedArchiveAndExit PrintSharedDictionary "
     "DisplayVMOutputToStderr DisplayVMOutputToStdout ErrorFileToStderr ErrorFileToStdout "
     "HeapDumpAfterFullGC HeapDumpBeforeFullGC HeapDumpGzipLevel PerfDataSaveFile PerfDataSaveToFile "
     "DumpLoadedClassList ArchiveClassesAtExit"},
    {kRefused, "edenvm runs Java agents, but no native agents, debuggers or recorders",
     "-agentlib:* -agentpath:* -Xrun* -Xdebug",
     "StartFlightRecording StartFlightRecording:* FlightRecorder FlightRecorderOptions* ManagementServer "
     "TraceJVMTI DTraceAllocProbes DTraceMethodProbes DTraceMonitorProbes "
     "ExtendedDTraceProbes"},
    {kRefused, "edenvm does not check JNI calls", "-Xcheck:jni", "CheckJNICalls"},
    {kRefused, "edenvm sizes its memory by -Xms, -Xmx, -Xmn and the flags that --help lists", "",
     "MaxRAMFraction MinRAMFraction InitialRAMFraction ErgoHeapSizeLimit AggressiveHeap OldSize "
     "AllocateHeapAt"},
    {kRefused, "MaxTenuringThreshold does that here, with 0 for always and 16 for never", "",
     "AlwaysTenure NeverTenure"},
    {kRefused, "this version of edenvm does not have that feature", "--validate-modules -splash:*",
     "CrashOnOutOfMemoryError OnError OnOutOfMemoryError ShowMessageBoxOnError SuppressFatalErrorMessage "
     "SelfDestructTimer SafepointTimeout ContendedPaddingWidth UseHeavyMonitors PreserveAllAnnotations "
     "RelaxAccessControlCheck AllowParallelDefineClass AlwaysLockClassLoader IgnoreEmptyClassPaths "
     "CriticalJNINatives"},

    {kFixed, "edenvm always behaves as with that flag on", "",
     "EnableContended JavaMonitorsInStackTrace PrintHeapAtSIGBREAK PrintWarnings RegisterFinalizersAtInit "
     "StackTraceInThrowable UseEmptySlotsInSupers UseInterpreter"},
});

}  // namespace

std::span<const ForeignGroup> foreign_groups() {
  return kGroups;
}

}  // namespace edenvm::vm
