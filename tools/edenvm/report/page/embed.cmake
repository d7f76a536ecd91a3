# edenvm_embed_page(): joins the files of this folder into one document, and gives it to page.cpp as a C++
# string literal in report_page.inc. It is made when CMake runs, so clang-tidy needs no build before it.
function(edenvm_embed_page)
  set(folder ${CMAKE_CURRENT_FUNCTION_LIST_DIR})
  file(GLOB files ${folder}/*)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${files})

  file(READ ${folder}/page.css style)
  foreach(name IN ITEMS elements timeline eden_map flame_views flame page)
    file(READ ${folder}/${name}.js part)
    string(APPEND script "${part}\n")
  endforeach()
  file(READ ${folder}/page.html document)
  string(CONFIGURE "${document}" document @ONLY)

  set(generated ${CMAKE_CURRENT_BINARY_DIR}/generated)
  file(CONFIGURE OUTPUT ${generated}/report_page.inc CONTENT "R\"page(@document@)page\"\n" @ONLY)
  set_property(SOURCE ${folder}/../page.cpp APPEND PROPERTY INCLUDE_DIRECTORIES ${generated})
endfunction()
