// How an object is made, and what becomes of it: one test for each path through `new`, and then one for each
// turn of a life, to be read from the top. Each steps the real VM through a program in programs/.
#include "tests/stepper/programs.hpp"

namespace edenvm {
namespace {

using enum Phase;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

constexpr uint64_t kPointSize = 24;
constexpr uint64_t kUnlocked = 0b001;

// A TLAB of this size has 16 bytes left when it can take no more Points. Its waste limit is a 64th: 64 bytes.
constexpr const char* kSmallTlab = "-XX:TLABSize=4112";

// Runs to the first `new Point` at which `condition` holds.
template <class Condition>
void run_to_point_when(Stepper& vm, Condition condition) {
  vm.break_at_new("Point");
  vm.run_until(condition);
}

// The first `new Point` loads the class. The second is the usual case.
void run_to_second_point(Stepper& vm) {
  vm.run_to_new("Point");
  vm.run_to_new("Point");
}

TEST(TutorialTest, NewMakesTheObjectAndTheConstructorFillsItIn) {
  Stepper vm = start({"Points"});
  vm.run_to_new("Point");
  EXPECT_THAT(vm.stack(), IsEmpty());

  // `new` leaves a whole object, with zeroes in its fields, on the operand stack.
  const Address point = vm.run_to(kPush).object;
  EXPECT_EQ(vm.stack().back().as_address(), point);
  EXPECT_EQ(vm.object().mark.state, "unlocked");
  EXPECT_EQ(vm.object().field("x").as_int(), 0);

  // A second reference and the arguments go on top, for invokespecial to consume.
  EXPECT_EQ(vm.step().opcode, "dup");
  EXPECT_EQ(vm.step().opcode, "iconst_3");
  EXPECT_EQ(vm.step().opcode, "iconst_4");
  EXPECT_EQ(vm.step().opcode, "invokespecial");
  EXPECT_EQ(vm.stack().size(), 4);

  // The constructor is an ordinary method, whose `this` is that same object.
  EXPECT_EQ(vm.step().method, "Point.<init>");
  EXPECT_EQ(vm.object("this").address, point);
  while (vm.next().opcode != "putfield") {
  }
  EXPECT_EQ(vm.object().field("x").as_int(), 0);
  vm.step();
  EXPECT_EQ(vm.object().field("x").as_int(), 3);
  vm.finish();
  EXPECT_EQ(vm.object(point).field("y").as_int(), 4);
}

TEST(TutorialTest, OnlyTheFirstNewResolvesAndInitialisesItsClass) {
  Stepper vm = start({"Tickets"});
  vm.run_to_new("Ticket");
  EXPECT_EQ(vm.phase().phase, kResolve);
  EXPECT_EQ(vm.phase().phase, kInitialize);
  EXPECT_THAT(vm.stop().explanation, HasSubstr("its static initialiser has now run"));

  vm.run_to_new("Ticket");
  EXPECT_EQ(vm.phase().phase, kTlab);
  vm.run_to("Ticket.<init>");
  vm.finish();
  EXPECT_EQ(vm.object().field("number").as_int(), 101);  // The initialiser set the counter to 100.
}

TEST(TutorialTest, ATlabHitOnlyBumpsAPointer) {
  Stepper vm = start({"Points"});
  run_to_second_point(vm);
  const TlabView before = vm.tlab();
  const Address eden_top = vm.eden().top;

  EXPECT_EQ(vm.phase().outcome, Outcome::kHit);
  EXPECT_EQ(vm.object().address, before.top);
  EXPECT_EQ(vm.tlab().start, before.start);
  EXPECT_EQ(vm.tlab().top, before.top + kPointSize);
  EXPECT_EQ(vm.tlab().end, before.end);
  EXPECT_EQ(vm.eden().top, eden_top);  // Nothing that threads share has been touched.
  EXPECT_THAT(remaining_phases(vm), ElementsAre(kZero, kMark, kKlass, kPush));
}

TEST(TutorialTest, AMissUnderTheWasteLimitLeavesAFillerAndRefills) {
  Stepper vm = start({kSmallTlab, "Points"});
  run_to_point_when(vm, [&] { return vm.tlab().free() == 16; });
  const TlabView old = vm.tlab();
  const Address eden_top = vm.eden().top;

  EXPECT_EQ(vm.phase().outcome, Outcome::kRefill);
  EXPECT_THAT(vm.stop().explanation,
              HasSubstr("24 bytes needed, 16 left in the TLAB, under the waste limit of 64: refill"));

  // What was left, and the reserve beyond the end, now looks like an int[], so that eden can be walked.
  const ObjectView filler = vm.object(old.top);
  EXPECT_TRUE(filler.is_filler);
  EXPECT_EQ(filler.class_name, "[I");
  EXPECT_EQ(filler.address + filler.size, eden_top);

  // One CAS takes the new TLAB, and the object is its first.
  EXPECT_EQ(vm.phase().outcome, Outcome::kWon);
  EXPECT_EQ(vm.eden().top, eden_top + old.desired_size + kPointSize);
  EXPECT_EQ(vm.tlab().start, eden_top);
  EXPECT_EQ(vm.tlab().top, eden_top + kPointSize);
  EXPECT_EQ(vm.object().address, eden_top);
}

TEST(TutorialTest, AMissOverTheWasteLimitKeepsTheTlabAndRaisesTheLimit) {
  Stepper vm = start({kSmallTlab, "-XX:TLABRefillWasteFraction=512", "Points"});
  run_to_point_when(vm, [&] { return vm.tlab().free() == 16 && vm.tlab().waste_limit == 8; });
  const TlabView before = vm.tlab();
  const Address eden_top = vm.eden().top;

  EXPECT_EQ(vm.phase().outcome, Outcome::kKeep);
  EXPECT_EQ(vm.tlab().waste_limit, 8 + 4 * 8);  // TLABWasteIncrement counts words.

  // The object alone comes from eden.
  EXPECT_EQ(vm.phase().outcome, Outcome::kWon);
  EXPECT_EQ(vm.eden().top, eden_top + kPointSize);
  EXPECT_EQ(vm.tlab().top, before.top);

  // Under the raised limit, the next miss gives the TLAB up.
  vm.resume();
  EXPECT_EQ(vm.phase().outcome, Outcome::kRefill);
}

TEST(TutorialTest, InJdk8sOrderAMissGoesStraightToEden) {
  Stepper vm = start({kSmallTlab, "-XX:-RefillTLABOnNew", "Points"});
  run_to_second_point(vm);
  run_to_point_when(vm, [&] { return vm.tlab().free() < kPointSize; });
  const TlabView before = vm.tlab();
  const Address eden_top = vm.eden().top;

  EXPECT_EQ(vm.phase().outcome, Outcome::kBypass);
  EXPECT_EQ(vm.phase().outcome, Outcome::kWon);
  EXPECT_EQ(vm.object().address, eden_top);
  EXPECT_EQ(vm.eden().top, eden_top + kPointSize);
  EXPECT_EQ(vm.tlab().top, before.top);
  EXPECT_EQ(vm.tlab().waste_limit, before.waste_limit);  // The refill-waste rule was never asked.
}

TEST(TutorialTest, WithoutTlabsEveryObjectCostsACas) {
  Stepper vm = start({"-XX:-UseTLAB", "Points"});
  run_to_second_point(vm);
  const Address eden_top = vm.eden().top;

  EXPECT_THAT(remaining_phases(vm), ElementsAre(kEdenCas, kZero, kMark, kKlass, kPush));
  EXPECT_EQ(vm.object().address, eden_top);
  EXPECT_EQ(vm.eden().top, eden_top + kPointSize);
  EXPECT_EQ(vm.tlab().start, 0);
}

TEST(TutorialTest, MemoryIsDirtyUntilItIsZeroed) {
  Stepper vm = start({"DirtyEden"});
  vm.run_to("DirtyEden.makePoint");
  vm.run_to(kEdenCas);
  const auto last_word = [&] { return vm.memory(vm.object().address + 16, 8); };
  EXPECT_THAT(last_word(), testing::Each(0xAB));
  EXPECT_NE(vm.object().field("x").as_int(), 0);

  EXPECT_EQ(vm.phase().phase, kZero);
  EXPECT_THAT(last_word(), testing::Each(0));

  EXPECT_EQ(vm.phase().phase, kMark);
  EXPECT_EQ(vm.object().mark.bits, kUnlocked);
  EXPECT_FALSE(vm.object().has_klass);

  // x shares the second word with the klass pointer, and is cleared just before that is written.
  EXPECT_EQ(vm.phase().phase, kKlass);
  const std::vector<uint8_t> bytes = vm.object().bytes;
  EXPECT_THAT(std::vector(bytes.begin() + 12, bytes.end()), testing::Each(0));
}

TEST(TutorialTest, ZeroTlabClearsTheWholeBufferAndSkipsThePhase) {
  Stepper vm = start({"-XX:+ZeroTLAB", kSmallTlab, "DirtyEden"});
  vm.run_to("DirtyEden.makePoint");
  const Address buffer = vm.eden().top;
  EXPECT_THAT(vm.memory(buffer + 16, 4000), testing::Each(0xAB));

  vm.run_to(kEdenCas);
  EXPECT_THAT(vm.memory(buffer, 4112), testing::Each(0));
  EXPECT_THAT(remaining_phases(vm), ElementsAre(kMark, kKlass, kPush));
}

TEST(TutorialTest, ACasThatAnotherThreadWinsIsRetried) {
  Stepper vm = start({"-XX:-UseTLAB", "Rivals"});
  vm.run_to_new("Ticket");
  vm.run_to(kInitialize);
  const Address loaded_top = vm.eden().top;

  // The rival runs after this thread has loaded eden's top, and takes the very memory that it was after.
  vm.lose_next_cas();
  EXPECT_EQ(vm.phase().outcome, Outcome::kLost);
  const Address found_top = vm.eden().top;
  EXPECT_EQ(found_top, loaded_top + kPointSize);

  // No lock and no waiting: it just tries again.
  EXPECT_EQ(vm.phase().outcome, Outcome::kWon);
  EXPECT_EQ(vm.object().address, found_top);
}

TEST(TutorialTest, AFullEdenSendsNewDownTheSlowPathWhichCollects) {
  Stepper vm = start({"-Xmn1m", "-XX:-UseTLAB", "FullEden", "915000"});
  run_to_point_when(vm, [&] { return vm.eden().free() < kPointSize; });
  const uint64_t collections = vm.heap().young_collections;

  EXPECT_EQ(vm.phase().outcome, Outcome::kEdenFull);
  EXPECT_EQ(vm.phase().phase, kSlowPath);
  EXPECT_THAT(vm.stop().explanation, HasSubstr("after 1 collection (eden first: it now has room)"));
  EXPECT_EQ(vm.heap().young_collections, collections + 1);
  EXPECT_EQ(vm.object().address, vm.eden().start);
  EXPECT_EQ(vm.eden().used(), kPointSize);
  EXPECT_THAT(remaining_phases(vm), ElementsAre(kZero, kMark, kKlass, kPush));
}

TEST(TutorialTest, WithHandlesAReferenceStaysTheSameWhileItsObjectMoves) {
  Stepper vm = start({"-XX:+UseHandles", "Moving"});
  vm.run_to_new("Point");
  vm.run_to(kMark);
  EXPECT_EQ(vm.object().handle.address, 0);

  // The object gets its handle just before its klass.
  EXPECT_THAT(vm.phase().explanation, HasSubstr("The free handle at"));
  const ObjectView born = vm.object();
  EXPECT_EQ(born.space, "eden");
  EXPECT_EQ(born.handle.object, born.address);

  // What a field holds is the address of the handle, not that of the object.
  const auto stored_reference = [&] {
    const ObjectView holder = vm.object("this");
    return Address{*reinterpret_cast<const uint64_t*>(&holder.bytes.at(holder.field("point").offset))};
  };
  vm.run_to("Moving.look");
  EXPECT_EQ(stored_reference(), born.handle.address);

  // A collection moves the object, and changes only the handle's first word.
  vm.run_to("Moving.look");
  const ObjectView moved = vm.object("this.point");
  EXPECT_EQ(moved.space, "old");
  EXPECT_EQ(moved.handle.object, moved.address);
  EXPECT_EQ(moved.handle.klass, born.handle.klass);
  EXPECT_EQ(stored_reference(), born.handle.address);
  EXPECT_EQ(vm.object("this").field("point").handle, born.handle.address);
  EXPECT_EQ(vm.object(born.handle.address).address, moved.address);
}

TEST(TutorialTest, WithBiasedLockingTheMarkComesFromTheClassesPrototype) {
  Stepper vm = start({"-XX:+UseBiasedLocking", "Points"});
  vm.run_to_new("Point");
  vm.run_to(kMark);
  const MarkView mark = vm.object().mark;
  EXPECT_EQ(mark.bits, 0b101);
  EXPECT_EQ(mark.state, "biased");
  EXPECT_EQ(mark.owner, 0);  // To nobody yet: the first thread to lock it gets it.
}

TEST(TutorialTest, AFinalizableObjectIsMadeAsUsualAndRegisteredByObjectsConstructor) {
  Stepper vm = start({"Mortals"});
  vm.run_to_new("Mortal");
  EXPECT_THAT(remaining_phases(vm), ElementsAre(kResolve, kInitialize, kTlab, kZero, kMark, kKlass, kPush));
  const Address mortal = vm.object().address;

  vm.run_to("java.lang.ref.Finalizer.register");
  EXPECT_EQ(vm.locals().front().as_address(), mortal);
  EXPECT_EQ(vm.frames().at(1).method, "java.lang.Object.<init>");
  EXPECT_EQ(vm.frames().at(1).opcode, "return");
  EXPECT_EQ(vm.run_to("Mortal.finalize").thread, "Finalizer");
}

TEST(TutorialTest, AnAbstractClassIsRefusedBeforeAnyMemoryIsTaken) {
  // Shape has become abstract since NewShape was compiled.
  Stepper vm({"-cp", EDENVM_CHANGED_CLASSES ":" EDENVM_CLASSES, "NewShape"});
  vm.run_to_new("Shape");
  EXPECT_EQ(vm.phase().phase, kResolve);

  const Stop thrown = vm.phase();
  EXPECT_EQ(thrown.reason, StopReason::kException);
  EXPECT_THAT(thrown.explanation, HasSubstr("java.lang.InstantiationError"));
  EXPECT_EQ(thrown.object, 0);
  EXPECT_EQ(vm.resume().exit_status, 3);
}

TEST(TutorialTest, WhenNoCollectionHelpsNewThrowsOutOfMemoryError) {
  Stepper vm = start({"-Xmx4m", "FullHeap"});
  vm.run_to("FullHeap.lastStraw");
  const uint64_t collections = vm.heap().full_collections;

  EXPECT_EQ(vm.run_to(kSlowPath).outcome, Outcome::kOutOfMemory);
  EXPECT_GT(vm.heap().full_collections, collections);
  EXPECT_EQ(vm.phase().reason, StopReason::kException);

  // The handler finds the error on its operand stack, where the Point would have been.
  vm.step();
  EXPECT_EQ(vm.object("top").class_name, "java.lang.OutOfMemoryError");
}

// Asked to, the stepper analyses every site at once. A normal run waits until the method is hot.
TEST(TutorialTest, AnObjectThatDoesNotEscapeLivesInItsFrame) {
  Stepper vm = start({"-XX:+DoEscapeAnalysis", "Points"});
  run_to_second_point(vm);
  const Address tlab_top = vm.tlab().top;
  EXPECT_THAT(remaining_phases(vm), ElementsAre(kStack, kZero, kMark, kKlass, kPush));
  EXPECT_EQ(vm.tlab().top, tlab_top);
  const ObjectView first = vm.object("top");
  EXPECT_EQ(first.space, "stack");

  // By the next turn of the loop that object is dead, and the new one takes its place.
  vm.run_to_new("Point");
  EXPECT_EQ(vm.run_to(kStack).object, first.address);
  EXPECT_EQ(vm.object().field("y").as_int(), 4);
  vm.run_to(kZero);
  EXPECT_EQ(vm.object().field("y").as_int(), 0);
}

// Other creations.

TEST(TutorialTest, AnArrayGetsItsLengthBeforeItsKlass) {
  Stepper vm = start({"Routes"});
  vm.run_to_alloc("int[]", Code::kOwn);
  EXPECT_EQ(vm.stack().back().as_int(), 5);  // `newarray` takes the length from the operand stack.

  EXPECT_EQ(vm.run_to(kMark).via, "array");
  EXPECT_EQ(vm.object().size, 40);  // A header of 16, five ints, and padding.
  EXPECT_EQ(vm.phase().phase, kLength);
  EXPECT_EQ(vm.object().field("length").as_int(), 5);
  EXPECT_THAT(remaining_phases(vm), ElementsAre(kKlass, kPush));
}

TEST(TutorialTest, ACloneIsZeroedLikeAnyObjectAndThenOverwritten) {
  Stepper vm = start({"Routes"});
  vm.run_to("Twin.twin");
  EXPECT_EQ(vm.run_to_alloc("Twin").via, "clone");
  vm.run_to(kKlass);
  EXPECT_EQ(vm.object().field("legs").as_int(), 0);

  // No constructor runs.
  EXPECT_EQ(vm.phase().phase, kCopyFields);
  EXPECT_EQ(vm.object().field("legs").as_int(), 4);
}

// A life.

TEST(TutorialTest, AYoungCollectionCopiesAnObjectAndRaisesItsAge) {
  Stepper vm = start({"-Xmn1m", "Pet"});
  run_to_marker(vm, "years");
  const Address born_at = vm.object("Pet.pet").address;
  vm.watch("Pet.pet");
  vm.run_to_collection();

  // The original is left behind, with the copy's address and the bits 11 in its mark word.
  EXPECT_EQ(vm.run_to(kForward).event, WatchEvent::kCopied);
  const ObjectView original = vm.object();
  EXPECT_EQ(original.address, born_at);
  EXPECT_EQ(original.mark.bits, original.mark.owner | 0b11);
  const ObjectView copy = vm.object(original.mark.owner);
  EXPECT_EQ(copy.space, "to");
  EXPECT_EQ(copy.mark.age, 1);

  // The swap moves nothing. It only renames the two survivor spaces.
  vm.run_to(kSwap);
  EXPECT_EQ(vm.object("Pet.pet").address, copy.address);
  EXPECT_EQ(vm.object("Pet.pet").space, "from");
  EXPECT_EQ(vm.eden().used(), 0);
}

TEST(TutorialTest, AnObjectThatReachesTheTenuringThresholdIsPromoted) {
  Stepper vm = start({"-Xmn1m", "-XX:MaxTenuringThreshold=1", "Pet"});
  run_to_marker(vm, "years");
  vm.watch("Pet.pet");
  EXPECT_THAT(vm.resume().explanation, HasSubstr("copied from eden to the survivor space, age 1"));
  EXPECT_THAT(vm.resume().explanation, HasSubstr("promoted: age 1 reached threshold 1"));
  EXPECT_EQ(vm.object().space, "old");
}

TEST(TutorialTest, AnUnreachableObjectStaysUntilACollectionOfItsSpace) {
  Stepper vm = start({"-Xmn1m", "-XX:MaxTenuringThreshold=1", "Pet"});
  run_to_marker(vm, "dropped");
  const ObjectHandle pet = vm.follow("Pet.pet");
  EXPECT_THAT(vm.why(pet.reference()), ElementsAre("static Pet.pet"));
  vm.line();
  EXPECT_THAT(vm.why(pet.reference()), IsEmpty());

  // It is old by now, and a young collection does not look there.
  vm.collect(Collection::kYoung);
  EXPECT_TRUE(vm.is_alive(pet));
  vm.collect(Collection::kFull);
  EXPECT_FALSE(vm.is_alive(pet));
}

TEST(TutorialTest, AStepBackUndoesAPhaseAndOriginFindsTheNew) {
  Stepper vm = start({"-Xmn1m", "Pet"});
  vm.run_to(kMark);
  const Address born_at = vm.object().address;
  EXPECT_EQ(vm.phase().phase, kKlass);
  EXPECT_EQ(vm.back().phase, kMark);
  EXPECT_FALSE(vm.object().has_klass);

  // Four collections later the object is elsewhere, but the run repeats.
  run_to_marker(vm, "dropped");
  EXPECT_NE(vm.object("Pet.pet").address, born_at);
  EXPECT_EQ(vm.origin("Pet.pet").line, line_marked("born"));
  EXPECT_EQ(vm.run_to(kMark).object, born_at);
}

}  // namespace
}  // namespace edenvm
