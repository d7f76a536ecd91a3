# The real programs of the benchmark, on edenvm and on HotSpot: the same status, output and files.
if(NOT TARGET edenvm)
  return()
endif()

foreach(program javac ecj rhino h2 clojure junit)
  set(check edenvm-bench --check --edenvm $<TARGET_FILE:edenvm> ${program})
  add_test(NAME programs.${program} COMMAND ${check})
  # With a young generation this small, objects move all the time.
  add_test(NAME programs.${program}.small_young COMMAND ${check} -J-Xmn1m)
  set_tests_properties(programs.${program} programs.${program}.small_young PROPERTIES LABELS programs TIMEOUT 600)
endforeach()

add_test(NAME programs.javac.handles
  COMMAND edenvm-bench --check --edenvm $<TARGET_FILE:edenvm> javac -J-XX:+UseHandles -J-Xmn4m)
set_tests_properties(programs.javac.handles PROPERTIES LABELS programs TIMEOUT 600)
