% One robot feeds one mill
places = {'idle', 'loading', 'milling', 'robot', 'mill'};
transitions = {'load', 'move', 'unload'};
Pre = [1 0 0; 0 1 0; 0 0 1; 1 0 0; 0 2 0];
Post = [0 0 1
        1 0 0
        0 1 0
        0 1 0
        0 0 2];
M0 = [3 0 0 1 2]';
