edenvm_test(runtime edenvm_bare_vm)
