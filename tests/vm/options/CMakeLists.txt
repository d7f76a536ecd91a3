edenvm_test(options edenvm_vm)
