class Robot < Member
end
